'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useRef, useState } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import type { ImportView } from '../../lib/transfer/index.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { fetchOutcome } from '../ui/fetch-data.ts';
import { Labelled, LabelledInput } from '../ui/labelled.tsx';
import { Link } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';
import { counted } from '../ui/phrases.ts';
import { useRequest } from '../ui/use-request.ts';
import { ImportPreview } from './import-preview.tsx';

async function upload(files: readonly File[], options: Record<string, string> = {}): Promise<Outcome<ImportView>> {
  const query = new URLSearchParams(options);
  for (const { name, size } of files) {
    query.append('name', name);
    query.append('size', String(size));
  }
  return fetchOutcome(`/transfer/import?${query}`, { method: 'POST', body: new Blob([...files]) });
}

const changeCount = ({ added, changed, removed, stores, lists }: ImportView): number =>
  added.count + changed.count + removed.count + stores.count + lists.count;

export function ImportCard(): ReactNode {
  const router = useRouter();
  const { busy, failure, send } = useRequest();
  const input = useRef<HTMLInputElement>(null);
  const [files, setFiles] = useState<File[]>([]);
  const [note, setNote] = useState('');
  const [preview, setPreview] = useState<ImportView>();
  const [done, setDone] = useState<ImportView>();

  function choose(chosen: File[]): void {
    if (busy) return;
    setFiles(chosen);
    setPreview(undefined);
    setDone(undefined);
    if (chosen.length > 0) void send(() => upload(chosen), setPreview);
  }

  function confirm({ revision }: ImportView): void {
    void send(
      () => upload(files, { baseRevision: String(revision), note }),
      (imported) => {
        setPreview(undefined);
        setFiles([]);
        if (input.current) input.current.value = '';
        setNote('');
        setDone(imported);
        router.refresh();
      },
    );
  }

  return (
    <Card
      title="Import"
      description="You see what would change first. An import is one change set, and is undone as one."
    >
      <div className="flex flex-col gap-3">
        <Labelled
          label="Files"
          hint="A mysqldump (plain or gzipped), config.php, env.php, JSON, YAML, CSV or .env. Choose env.php along with a dump, and its key ring is used to read the secrets."
        >
          {(control) => (
            <input
              {...control}
              ref={input}
              type="file"
              multiple
              className="w-full rounded-lg border border-dashed border-line-strong p-4 text-muted file:mr-3 file:cursor-pointer file:rounded-md file:border file:border-line-strong file:bg-surface file:px-3 file:py-1 file:font-medium file:text-ink"
              // Choosing the same file again, once it is mended, must count as a change.
              onClick={({ currentTarget }) => Object.assign(currentTarget, { value: '' })}
              onChange={({ target }) => choose([...(target.files ?? [])])}
            />
          )}
        </Labelled>
        <div role="status" className="empty:hidden">
          {busy && !preview && <p className="text-muted">Reading {counted(files.length, 'file')}…</p>}
          {preview && (
            <p>
              {changeCount(preview) === 0
                ? 'These files would change nothing.'
                : `These files would make ${counted(changeCount(preview), 'change')}.`}
            </p>
          )}
          {done && (
            <Notice tone="success" title={`Imported ${counted(changeCount(done), 'change')}.`}>
              {changeCount(done) > done.lists.count && (
                <Link className="link" href={`/history?revision=${done.revision}`}>
                  See revision {done.revision}, or undo it
                </Link>
              )}
            </Notice>
          )}
        </div>
        {failure && (
          <Notice
            tone="danger"
            className="whitespace-pre-line"
            actions={
              failure.code !== 'invalid' && (
                <Button size="sm" onClick={() => choose(files)}>
                  Preview again
                </Button>
              )
            }
          >
            {failure.message}
          </Notice>
        )}
        {preview && <ImportPreview view={preview} />}
        {preview && changeCount(preview) > 0 && (
          <div className="flex flex-wrap items-end gap-3">
            <LabelledInput
              label="Note"
              className="flex-1 basis-56"
              placeholder="For the history (optional)"
              maxLength={1000}
              value={note}
              onChange={({ target }) => setNote(target.value)}
            />
            <Button variant="primary" busy={busy} onClick={() => confirm(preview)}>
              Import {counted(changeCount(preview), 'change')}
            </Button>
          </div>
        )}
      </div>
    </Card>
  );
}

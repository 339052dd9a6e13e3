'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { ImportView } from '../../lib/transfer/index.ts';
import { ProposeDialog } from '../proposals/propose-dialog.tsx';
import { Proposed } from '../proposals/proposed.tsx';
import type { Done } from '../proposals/via.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { Notice } from '../ui/notice.tsx';
import { counted } from '../ui/phrases.ts';
import { useRequest } from '../ui/use-request.ts';
import { FileFailure, FileInput, useFileChoice } from './file-choice.tsx';
import { ImportOutcome } from './import-outcome.tsx';
import { ImportPreview } from './import-preview.tsx';
import { RemarkList } from './remark-list.tsx';
import { changeCount } from './ticks.ts';

export function ImportCard(): ReactNode {
  const router = useRouter();
  const saving = useRequest();
  const [note, setNote] = useState('');
  const [done, setDone] = useState<Done<ImportView>>();
  const [proposing, setProposing] = useState<{ refusal?: string }>();
  const choice = useFileChoice('/transfer/import', {}, () => {
    setDone(undefined);
    saving.forget();
  });
  const { files, outcome, flipped } = choice;
  const preview = outcome?.ok ? outcome.value : undefined;
  const count = preview ? changeCount(preview, flipped) : 0;

  function finish(ending: Done<ImportView>): void {
    choice.choose([]);
    setProposing(undefined);
    setNote('');
    setDone(ending);
    router.refresh();
  }

  async function confirm(view: ImportView): Promise<void> {
    const sent = await saving.send(() => choice.confirm(view, { note }));
    if (sent?.ok) finish(sent);
    else if (sent?.code === 'needs-approval') setProposing({ refusal: sent.message });
  }

  return (
    <Card
      title="Import"
      description="You see what would change first. An import is one change set, and is undone as one."
    >
      <div className="flex flex-col gap-3">
        <fieldset disabled={saving.busy} className="flex min-w-0 flex-col gap-3">
          <FileInput
            choice={choice}
            hint="A mysqldump (plain or gzipped), config.php, env.php, JSON, YAML, CSV, XML, .env or a script. Choose again to add more. With a dump's env.php, its secrets can be read."
          />
        </fieldset>
        <div role="status" className="empty:hidden">
          {choice.isReading && <p className="text-muted">Reading {counted(files.length, 'file')}…</p>}
          {preview && (
            <p>{count === 0 ? 'This would change nothing.' : `This would make ${counted(count, 'change')}.`}</p>
          )}
          {done && !done.proposal && <ImportOutcome view={done.value} />}
          {done?.proposal && (
            <Notice tone="success">
              <Proposed id={done.proposal} />
              {done.value.skipped.count > 0 && <RemarkList remarks={done.value.skipped.items} />}
            </Notice>
          )}
        </div>
        {preview && <ImportPreview view={preview} flipped={flipped} onFlip={choice.onFlip} />}
        <FileFailure choice={choice} failure={outcome?.ok === false ? outcome : saving.failure} />
        {preview && count > 0 && (
          <div className="flex flex-wrap items-end gap-3">
            <LabelledInput
              label="Note"
              className="flex-1 basis-56"
              placeholder="For the history (optional)"
              maxLength={1000}
              value={note}
              onChange={({ target }) => setNote(target.value)}
            />
            <Button disabled={saving.busy} onClick={() => setProposing({})}>
              Propose…
            </Button>
            <Button variant="primary" busy={saving.busy} onClick={() => confirm(preview)}>
              Import {counted(count, 'change')}
            </Button>
          </div>
        )}
      </div>
      {preview && proposing && (
        <ProposeDialog
          {...proposing}
          suggestedTitle={note || `Import of ${files.map(({ file }) => file.name).join(', ')}`}
          send={(via) => choice.confirm(preview, { note }, via)}
          onDone={finish}
          onClose={() => setProposing(undefined)}
        />
      )}
    </Card>
  );
}

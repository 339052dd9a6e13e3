'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { Failure } from '../../lib/refusal/index.ts';
import type { ImportView } from '../../lib/transfer/index.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Labelled, LabelledInput } from '../ui/labelled.tsx';
import { Notice } from '../ui/notice.tsx';
import { counted } from '../ui/phrases.ts';
import { usePreview } from '../ui/use-preview.ts';
import { useRequest } from '../ui/use-request.ts';
import { type ChosenFile, withFiles } from './chosen-files.ts';
import { FileList } from './file-list.tsx';
import { ImportOutcome } from './import-outcome.tsx';
import { ImportPreview } from './import-preview.tsx';
import { changeCount, type Flipped, ticksOf } from './ticks.ts';
import { uploadFiles } from './upload-files.ts';

/** What only some files need to be told, and so is asked only when a refusal names it. */
const QUESTIONS = { env: 'Environment', tablePrefix: 'Table prefix' };

function Question({
  name,
  label,
  onAnswer,
}: {
  name: string;
  label: string;
  onAnswer: (answer: string) => void;
}): ReactNode {
  return (
    <form className="flex flex-wrap items-end gap-3" action={(data) => onAnswer(String(data.get(name)).trim())}>
      <LabelledInput label={label} name={name} />
      <Button type="submit">Preview</Button>
    </form>
  );
}

export function ImportCard(): ReactNode {
  const router = useRouter();
  const saving = useRequest();
  const [{ files, round }, setChosen] = useState({ files: [] as readonly ChosenFile[], round: 0 });
  const [answers, setAnswers] = useState<Record<string, string>>({});
  const [flipped, setFlipped] = useState<Flipped>(new Set());
  const [note, setNote] = useState('');
  const [done, setDone] = useState<ImportView>();
  const { outcome } = usePreview(() => uploadFiles(files, answers), files.length > 0 ? { round, answers } : undefined);
  const preview = outcome?.ok ? outcome.value : undefined;
  const failure: Failure | null = outcome?.ok === false ? outcome : saving.failure;
  const question = Object.entries(QUESTIONS).find(([name]) => failure?.problems.some(({ path }) => path === name));
  const count = preview ? changeCount(preview, flipped) : 0;

  function choose(next: readonly ChosenFile[]): void {
    setChosen((before) => ({ files: next, round: before.round + 1 }));
    setDone(undefined);
    saving.forget();
    if (next.length > 0) return;
    setAnswers({});
    setFlipped(new Set());
  }

  async function add(added: readonly File[]): Promise<void> {
    const next = await withFiles(files, added);
    // A file that cannot be read makes way for the next choice, which is most often its mended self.
    const isRefused = (chosen: ChosenFile): boolean =>
      outcome?.ok === false && !question && files.includes(chosen) && outcome.message.startsWith(chosen.file.name);
    if (added.length > 0) choose(next.filter((chosen) => !isRefused(chosen)));
  }

  function confirm(view: ImportView): void {
    const options = { ...answers, baseRevision: String(view.revision), digest: view.digest, note };
    void saving.send(
      () => uploadFiles(files, options, ticksOf(view, flipped)),
      (imported) => {
        choose([]);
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
        <fieldset disabled={saving.busy} className="flex min-w-0 flex-col gap-3">
          <Labelled
            label="Files"
            hint="A mysqldump (plain or gzipped), config.php, env.php, JSON, YAML, CSV, XML, .env or a script. Choose again to add more. With a dump's env.php, its secrets can be read."
          >
            {(control) => (
              <input
                {...control}
                type="file"
                multiple
                className="w-full rounded-lg border border-dashed border-line-strong p-4 text-[0px] file:cursor-pointer file:rounded-md file:border file:border-line-strong file:bg-surface file:px-3 file:py-1 file:text-sm file:font-medium file:text-ink"
                onChange={({ target }) => {
                  void add([...(target.files ?? [])]);
                  // Choosing the same file again, once it is mended, must count as a change.
                  target.value = '';
                }}
              />
            )}
          </Labelled>
          <FileList files={files} onChange={choose} />
        </fieldset>
        <div role="status" className="empty:hidden">
          {files.length > 0 && !outcome && <p className="text-muted">Reading {counted(files.length, 'file')}…</p>}
          {preview && (
            <p>{count === 0 ? 'This would change nothing.' : `This would make ${counted(count, 'change')}.`}</p>
          )}
          {done && <ImportOutcome view={done} />}
        </div>
        {preview && <ImportPreview view={preview} flipped={flipped} onFlip={setFlipped} />}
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
            {failure.message.replace(/ with --[\w-]+/, ' below')}
          </Notice>
        )}
        {question && (
          <Question
            name={question[0]}
            label={question[1]}
            onAnswer={(answer) => setAnswers({ ...answers, [question[0]]: answer })}
          />
        )}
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
            <Button variant="primary" busy={saving.busy} onClick={() => confirm(preview)}>
              Import {counted(count, 'change')}
            </Button>
          </div>
        )}
      </div>
    </Card>
  );
}

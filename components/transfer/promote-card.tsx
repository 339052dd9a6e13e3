'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { ProposeDialog } from '../proposals/propose-dialog.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Checkbox, Select } from '../ui/input.tsx';
import { Labelled, LabelledInput } from '../ui/labelled.tsx';
import { counted } from '../ui/phrases.ts';
import { FileFailure, FileInput, useFileChoice } from './file-choice.tsx';
import { ImportPreview } from './import-preview.tsx';
import { changeCount } from './ticks.ts';

/** `sources` are the names that the operator has given to other installations. */
export function PromoteCard({ sources }: { sources: readonly string[] }): ReactNode {
  const router = useRouter();
  const [source, setSource] = useState('');
  const [paths, setPaths] = useState('');
  const [prune, setPrune] = useState(false);
  const [isProposing, setProposing] = useState(false);
  const choice = useFileChoice('/data/promote', { source, paths, prune: String(prune) }, () => setProposing(false));
  const { files, outcome, flipped } = choice;
  const preview = outcome?.ok ? outcome.value : undefined;
  const count = preview ? changeCount(preview, flipped) : 0;
  const from = source || files.map(({ file }) => file.name).join(', ');

  return (
    <Card>
      <div className="flex flex-col gap-3">
        {sources.length > 0 && (
          <Labelled label="From" className="max-w-sm">
            {(control) => (
              <Select
                {...control}
                value={source}
                onChange={({ target }) => {
                  choice.choose([]);
                  setSource(target.value);
                }}
              >
                <option value="">Files</option>
                {sources.map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </Select>
            )}
          </Labelled>
        )}
        {!source && (
          <FileInput
            choice={choice}
            hint={`The other environment’s export, or a dump of its database. With a dump, ids such as a tax class’s are matched by name.${sources.length > 0 ? '' : ' The operator can also name another storescope to promote from.'}`}
          />
        )}
        <LabelledInput
          label="Only these paths"
          hint="Optional: sections, groups or settings, with spaces between them."
          className="max-w-sm"
          placeholder="carriers tax/display"
          autoComplete="off"
          onBlur={({ target }) => setPaths(target.value.trim())}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && setPaths(currentTarget.value.trim())}
        />
        <Checkbox
          label="Remove what the source has not saved"
          checked={prune}
          onChange={({ target }) => setPrune(target.checked)}
        />
        <div role="status" className="empty:hidden">
          {choice.isReading && <p className="text-muted">Reading {from}…</p>}
          {preview && (
            <p>
              {count === 0
                ? 'Nothing is ticked, or nothing differs.'
                : `This would propose ${counted(count, 'change')}.`}
            </p>
          )}
        </div>
        {preview && <ImportPreview view={preview} flipped={flipped} onFlip={choice.onFlip} />}
        <FileFailure choice={choice} failure={outcome?.ok === false ? outcome : null} />
        {preview && (
          <div className="flex flex-wrap justify-end gap-2">
            <Button variant="ghost" onClick={() => choice.choose(files)}>
              Look again
            </Button>
            <Button variant="primary" disabled={count === 0} onClick={() => setProposing(true)}>
              Propose {counted(count, 'change')}…
            </Button>
          </div>
        )}
      </div>
      {preview && isProposing && (
        <ProposeDialog
          suggestedTitle={`Promotion from ${from}`}
          send={(via) => choice.confirm(preview, {}, via)}
          onDone={({ proposal }) => {
            setProposing(false);
            router.push(`/proposals/${proposal}`);
            router.refresh();
          }}
          onClose={() => setProposing(false)}
        />
      )}
    </Card>
  );
}

'use client';

import { type ChangeEvent, type ReactNode, useState } from 'react';
import { reencryptColumn } from '../../app/actions/keys.ts';
import type { Reencrypted } from '../../lib/rotation/index.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { Notice } from '../ui/notice.tsx';
import { counted } from '../ui/phrases.ts';
import { useRequest } from '../ui/use-request.ts';

function summaryOf({ outdated, left, unreadable }: Reencrypted): string {
  let summary = `${counted(outdated.count - left, 'row')} re-encrypted.`;
  if (left === outdated.count)
    summary = left === 0 ? 'Nothing to re-encrypt.' : `${counted(left, 'row')} to re-encrypt.`;
  return unreadable.count > 0
    ? `${summary} ${counted(unreadable.count, 'row')} cannot be decrypted, and will not be changed.`
    : summary;
}

export function ColumnCard({ root }: { root: string }): ReactNode {
  const { busy, failure, send } = useRequest();
  const [names, setNames] = useState({ table: '', column: '' });
  const [result, setResult] = useState<Reencrypted>();
  const isChecked = result !== undefined && result.left > 0;
  const rename = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    setNames({ ...names, [target.name]: target.value.trim() });
    setResult(undefined);
  };
  const field = { required: true, maxLength: 64, readOnly: busy, className: 'flex-1 basis-40', onChange: rename };
  return (
    <Card
      title="A table of the Magento database"
      description={
        <>
          Re-encrypts one column, in the database of <code className="text-xs wrap-anywhere">{root}</code>. Such columns
          are not counted above, so do this before you invalidate.
        </>
      }
    >
      <form
        className="flex flex-wrap items-end gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          void send(() => reencryptColumn({ ...names, force: isChecked }), setResult);
        }}
      >
        <LabelledInput {...field} label="Table" name="table" placeholder="oauth_token" value={names.table} />
        <LabelledInput {...field} label="Column" name="column" placeholder="secret" value={names.column} />
        <Button type="submit" variant={isChecked ? 'primary' : 'secondary'} busy={busy}>
          {isChecked ? `Re-encrypt ${counted(result.left, 'row')}` : 'Check'}
        </Button>
      </form>
      {failure && (
        <Notice tone="danger" className="mt-3">
          {failure.message}
        </Notice>
      )}
      <div role="status">
        {result && !failure && <Notice className="mt-3">{[summaryOf(result), ...result.warnings].join(' ')}</Notice>}
      </div>
    </Card>
  );
}

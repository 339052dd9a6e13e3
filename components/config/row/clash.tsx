import type { ReactNode } from 'react';
import { splitList } from '../../../lib/rules/index.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useEditor, useSelected } from '../editor-context.ts';
import { type FormField, holdsList } from '../model/outline.ts';
import { optionLabel } from '../phrases.ts';
import { useChoices } from './use-choices.ts';

/** Somebody else has saved a field that the admin is editing: shows both values, and asks which is to stand. */
export function Clash({ field, name = 'this' }: { field: FormField; name?: string }): ReactNode {
  const editor = useEditor();
  const { choices } = useChoices(field);
  const { theirs, mine, inherits } = useSelected(({ sheet }) => ({
    theirs: sheet.saved(field),
    mine: sheet.value(field),
    inherits: sheet.inherits(field),
  }));

  function readable(value: string | null | undefined, isInherited: boolean): string {
    const items = holdsList(field) ? splitList(value) : [value ?? ''];
    const labels = items.map((item) => optionLabel(choices?.options, item)).join(', ') || 'empty';
    return `${field.view.isSecret ? 'a secret' : labels}${isInherited ? ' (inherited)' : ''}`;
  }

  function settle(choose: () => void): void {
    choose();
    if (editor.sheet.isShown(field)) editor.folds.reveal(field);
  }

  const isRemoved = theirs.row === undefined;
  return (
    <Notice
      tone="warning"
      title={`${(!isRemoved && theirs.origin?.by) || 'Somebody'} changed ${name} while you were editing it`}
      actions={
        <>
          <Button size="sm" data-settle onClick={() => settle(() => editor.keepMine(field))}>
            Keep mine
          </Button>
          <Button size="sm" onClick={() => settle(() => editor.revert(field))}>
            Use theirs
          </Button>
        </>
      }
    >
      <dl className="mt-1 grid grid-cols-[auto_minmax(0,1fr)] gap-x-3">
        <dt className="text-muted">Theirs</dt>
        <dd className="line-clamp-6 whitespace-pre-wrap">{readable(theirs.value, isRemoved)}</dd>
        <dt className="text-muted">Yours</dt>
        <dd className="line-clamp-6 whitespace-pre-wrap">{readable(mine, inherits)}</dd>
      </dl>
    </Notice>
  );
}

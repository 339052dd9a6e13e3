import { Lock, RotateCcw, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Checkbox } from '../../ui/input.tsx';
import { useEditor, useSelected } from '../editor-context.ts';
import type { FormField } from '../model/outline.ts';
import { OriginText } from '../origin-text.tsx';
import { OverridesButton } from './overrides-button.tsx';

const BOXES = { system: 'Use system value', default: 'Use Default', website: 'Use Website' };

/** Where a field's value comes from, where it does not reach, and the means to inherit it again. */
export function FieldSource({ field, labelId }: { field: FormField; labelId: string }): ReactNode {
  const editor = useEditor();
  const { saved, held, inherits, isLive, isWritable, isSaving } = useSelected(
    ({ sheet, saving }) => ({
      saved: sheet.saved(field),
      held: sheet.held(field),
      inherits: sheet.inherits(field),
      isLive: sheet.isLive(field),
      isWritable: sheet.isWritable(field),
      isSaving: saving.underWay !== undefined && sheet.isTouched(field),
    }),
    field.path,
  );
  const { box, savedAt = editor.view.scope } = field.view;
  const hasRow = saved.row !== undefined;
  const isLockHidden = saved.lock !== undefined && held.origin?.name !== saved.lock;

  return (
    <div className="flex min-w-0 flex-1 flex-col items-start text-xs text-muted">
      {box && (
        <Checkbox
          data-entry
          label={BOXES[box]}
          aria-describedby={labelId}
          className="text-sm text-ink @3xl:mt-1"
          checked={inherits}
          // A row can be removed even under a lock, and while another setting disables the field.
          disabled={hasRow ? !isWritable : !isLive || saved.lock !== undefined}
          onChange={(event) => editor.setInherit(field, event.target.checked)}
        />
      )}
      <p className={box ? 'wrap-anywhere' : 'pt-1 wrap-anywhere @3xl:pt-2'}>
        {saved.lock && !isLockHidden && <Lock className="mr-1 inline size-3 align-[-1px]" />}
        <OriginText held={held} here={savedAt} />
      </p>
      {isLockHidden && (
        <p className="wrap-anywhere">
          <Lock className="mr-1 inline size-3 align-[-1px]" />
          This value wins over the lock in {saved.lock}. It cannot be edited here{hasRow && ', only removed'}.
        </p>
      )}
      <div className="flex flex-wrap gap-x-3">
        {!box && hasRow && isWritable && (
          <button
            type="button"
            aria-describedby={labelId}
            className="inline-flex min-h-6 items-center gap-1 rounded-xs text-accent hover:underline"
            disabled={isSaving}
            onClick={() => (inherits ? editor.revert(field) : editor.setInherit(field, true))}
          >
            {inherits ? <Undo2 className="size-3" /> : <RotateCcw className="size-3" />}
            {inherits ? 'Undo reset' : 'Reset'}
          </button>
        )}
        {saved.below && !editor.view.isSingleStore && <OverridesButton field={field} count={saved.below} />}
      </div>
    </div>
  );
}

import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { OriginText } from '../origin-text.tsx';
import { OverridesButton } from './overrides-button.tsx';
import type { RowProps } from './row-facts.ts';

const BOXES = { system: 'Use system value', default: 'Use Default', website: 'Use Website' };

/**
 * Shows the way to inherit a value again, the scopes that it does not reach, and its origin if nothing else says that.
 */
export function FieldSource({ editor, field, facts, id }: RowProps): ReactNode {
  const { saved, held, inherits, isLive, isSaving } = facts;
  const { box, savedAt = editor.view.scope } = field.view;
  const { origin } = held;
  const labelId = `${id}-label`;
  const isWritable = editor.sheet.isWritable(field);
  const hasRow = saved.row !== undefined;
  const isLockHidden = saved.lock !== undefined && origin?.name !== saved.lock;
  const isOwnRow = origin?.source === 'database' && origin.scope.id === savedAt.id && !origin.proposal;

  return (
    <div className="row-source">
      {box && (
        <label className="row-box">
          <input
            type="checkbox"
            autoComplete="off"
            data-entry
            aria-describedby={labelId}
            checked={inherits}
            // A row can be removed even under a lock, and while another setting disables the field.
            disabled={hasRow ? !isWritable : !isLive || saved.lock !== undefined}
            onChange={(event) => editor.setInherit(field, event.target.checked)}
          />
          {BOXES[box]}
        </label>
      )}
      {!box && hasRow && isWritable && (
        <button
          type="button"
          aria-describedby={labelId}
          className="row-action text-accent"
          disabled={isSaving}
          onClick={() => (inherits ? editor.revert(field) : editor.setInherit(field, true))}
        >
          {inherits ? 'Undo reset' : 'Reset'}
        </button>
      )}
      {saved.below && !editor.view.isSingleStore && <OverridesButton field={field} count={saved.below} />}
      {origin && !isOwnRow && (
        <p className="w-full min-w-0">
          {saved.lock && !isLockHidden && <Lock className="mr-1 inline size-3 align-[-1px]" />}
          <OriginText held={held} here={savedAt} isBrief />
        </p>
      )}
      {isLockHidden && (
        <p className="w-full min-w-0">
          <Lock className="mr-1 inline size-3 align-[-1px]" />
          This value wins over the lock in {saved.lock}. It cannot be edited here{hasRow && ', only removed'}.
        </p>
      )}
    </div>
  );
}

import { lazy, memo, type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { keepFocusClear } from '../../ui/keep-focus-clear.ts';
import { useLeaveGuard } from '../../ui/leave-guard.ts';
import { OnDemand } from '../../ui/on-demand.tsx';
import { counted } from '../../ui/phrases.ts';
import { useEditor, useSelected } from '../editor-context.ts';
import type { LinkState } from './exchange.ts';
import { HiddenClashes, LeftOutEdits } from './left-out.tsx';
import { findObstacle, saveChanges } from './save-changes.ts';
import { SaveOutcome } from './save-outcome.tsx';

const ReviewDialog = lazy(() => import('./review-dialog.tsx'));
const ProposeEdits = lazy(() => import('./propose-edits.tsx'));
const SignInDialog = lazy(async () => ({ default: (await import('../../sign-in/sign-in-dialog.tsx')).SignInDialog }));

/** The wait before the spinner shows. Most saves end sooner, and it would only flicker. */
const SPINNER_DELAY_MS = 150;

export const SaveBar = memo(function SaveBar({ link }: { link: LinkState }): ReactNode {
  const editor = useEditor();
  const isBusy = useRef(false);
  const [isSlow, setSlow] = useState(false);
  const [dialog, setDialog] = useState<'review' | 'propose' | 'sign-in' | 'sign-in-and-save'>();
  const [refused, setRefused] = useState<{ refusal: string; withSwitchedOff: boolean }>();
  const isPreview = editor.view.proposal !== undefined;
  // The note is kept here, so that it outlasts a save that is refused.
  const [note, setNote] = useState('');
  const saveButton = useRef<HTMLButtonElement>(null);
  const { count, hasEdits, isSaving, isReadOnly, result } = useSelected(
    ({ sheet, view, moves, saving: { last, underWay } }) => ({
      count: sheet.changes.length,
      hasEdits: sheet.hasEdits,
      isSaving: underWay !== undefined,
      isReadOnly: view.isReadOnly,
      // An unanswered save stays on show through edits and discards, since it may yet arrive.
      result: last?.moves === moves || last?.result.kind === 'unanswered' ? last.result : undefined,
    }),
  );
  useLeaveGuard(hasEdits);
  const hasLanded = result?.kind === 'saved' || result?.kind === 'proposed';
  useEffect(() => {
    if (hasLanded) setNote('');
  }, [hasLanded]);

  async function save(withSwitchedOff = false): Promise<void> {
    if (isBusy.current || editor.saving.underWay) return;
    setDialog(undefined);
    editor.setSaving({ last: undefined });
    isBusy.current = true;
    const spinner = setTimeout(() => setSlow(true), SPINNER_DELAY_MS);
    const ending = await saveChanges(editor, { note: note.trim() || undefined, withSwitchedOff });
    clearTimeout(spinner);
    setSlow(false);
    isBusy.current = false;
    // A save that had no answer may have been confirmed meanwhile, which leaves this one nothing to do.
    if (ending.kind !== 'nothing' || !editor.saving.last) editor.report(ending);
    if (ending.kind === 'signed-out') setDialog('sign-in-and-save');
    if (ending.kind !== 'needs-approval') return;
    setRefused({ refusal: ending.message, withSwitchedOff });
    setDialog('propose');
  }

  async function open(wanted: 'review' | 'propose'): Promise<void> {
    const obstacle = await findObstacle(editor);
    setRefused(undefined);
    if (obstacle) editor.report(obstacle);
    else setDialog(wanted);
  }

  function discard(): void {
    editor.discard();
    setNote('');
    saveButton.current?.focus();
  }

  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey || event.key?.toLowerCase() !== 's') return;
    event.preventDefault();
    if (!event.repeat && !isReadOnly && (dialog === 'review' || !document.querySelector('dialog[open]'))) void save();
  });
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);

  if (isReadOnly && !hasEdits) return null;
  return (
    <div
      ref={keepFocusClear}
      className={cx(
        'sticky bottom-3 z-10 flex flex-wrap items-center gap-x-4 gap-y-2 rounded-xl border bg-raised py-2 pr-2 pl-4',
        'after:absolute after:-inset-x-px after:top-full after:mt-px after:h-3 after:bg-canvas',
        hasEdits ? 'border-accent/40 shadow-md' : 'shadow-sm',
      )}
    >
      <div className={cx('min-w-0 flex-1', hasEdits ? 'basis-60' : 'basis-36')}>
        {count > 0 && <p className="font-medium">{counted(count, 'unsaved change')}</p>}
        <SaveOutcome result={result}>
          <LeftOutEdits onSave={() => save(true)} onDiscarded={() => saveButton.current?.focus()} />
          <HiddenClashes />
        </SaveOutcome>
        {link.state === 'down' && <p className="text-warning">No connection to the server. You can go on editing.</p>}
        {link.state === 'refused' && <p className="text-warning">{link.message}</p>}
        {link.state === 'signed-out' && (
          <p className="text-warning">
            Your session has ended.{' '}
            <button type="button" className="link" onClick={() => setDialog('sign-in')}>
              Continue it
            </button>
          </p>
        )}
        {!hasEdits && !result && link.state === 'up' && <p className="text-muted">No changes</p>}
      </div>
      <div className="ml-auto flex flex-wrap justify-end gap-2 self-end max-sm:gap-1 max-sm:*:px-2">
        {count > 0 && (
          <>
            <Button variant="ghost" disabled={isSaving} onClick={discard}>
              Discard
            </Button>
            <Button disabled={isSaving} onClick={() => open('review')}>
              Review
            </Button>
            {!isPreview && (
              <Button disabled={isSaving} onClick={() => open('propose')}>
                Propose…
              </Button>
            )}
          </>
        )}
        <Button
          ref={saveButton}
          variant="primary"
          busy={isSlow}
          aria-keyshortcuts="Control+S Meta+S"
          onClick={() => save()}
        >
          {isPreview ? 'Save to proposal' : 'Save Config'}
        </Button>
      </div>
      <OnDemand key={dialog} onFailure={() => setDialog(undefined)}>
        {dialog === 'review' && (
          <ReviewDialog note={note} onNote={setNote} onSave={() => save()} onClose={() => setDialog(undefined)} />
        )}
        {dialog === 'propose' && (
          <ProposeEdits
            refusal={refused?.refusal}
            options={{ note: note.trim() || undefined, withSwitchedOff: refused?.withSwitchedOff }}
            onClose={() => setDialog(undefined)}
          />
        )}
        {dialog?.startsWith('sign-in') && (
          <SignInDialog
            onClose={() => setDialog(undefined)}
            onSignedIn={() => (dialog === 'sign-in-and-save' ? save() : setDialog(undefined))}
          />
        )}
      </OnDemand>
    </div>
  );
});

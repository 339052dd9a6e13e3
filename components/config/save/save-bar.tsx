import { lazy, type ReactNode, Suspense, useEffect, useEffectEvent, useRef, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { useLeaveGuard } from '../../ui/leave-guard.ts';
import { counted } from '../../ui/phrases.ts';
import { useEditor, useSelected } from '../editor-context.ts';
import type { LinkState } from '../use-live-values.ts';
import { findObstacle, type SaveResult, saveChanges } from './save-changes.ts';
import { SaveOutcome } from './save-outcome.tsx';

const ReviewDialog = lazy(() => import('./review-dialog.tsx'));
const SignInDialog = lazy(async () => ({ default: (await import('../../sign-in/sign-in-dialog.tsx')).SignInDialog }));

/** Most saves end sooner, and a spinner would only flicker. */
const SPINNER_DELAY_MS = 150;

export function SaveBar({ link }: { link: LinkState }): ReactNode {
  const editor = useEditor();
  const [last, setLast] = useState<{ result: SaveResult; moves: number }>();
  const isBusy = useRef(false);
  const [isSlow, setSlow] = useState(false);
  const [dialog, setDialog] = useState<'review' | 'sign-in' | 'sign-in-and-save'>();
  // Kept here, so that it outlasts a save that is refused.
  const [note, setNote] = useState('');
  const saveButton = useRef<HTMLButtonElement>(null);
  const { count, isFresh } = useSelected(({ sheet, moves }) => ({
    count: sheet.changes.length,
    isFresh: moves === last?.moves,
  }));
  useLeaveGuard(count > 0);

  async function save(): Promise<void> {
    if (isBusy.current) return;
    setDialog(undefined);
    setLast(undefined);
    isBusy.current = true;
    const spinner = setTimeout(() => setSlow(true), SPINNER_DELAY_MS);
    const result = await saveChanges(editor, note.trim() || undefined);
    clearTimeout(spinner);
    setSlow(false);
    isBusy.current = false;
    setLast({ result, moves: editor.moves });
    if (result.kind === 'saved') setNote('');
    if (result.kind === 'signed-out') setDialog('sign-in-and-save');
  }

  async function review(): Promise<void> {
    const obstacle = await findObstacle(editor);
    if (obstacle) setLast({ result: obstacle, moves: editor.moves });
    else setDialog('review');
  }

  function discard(): void {
    editor.discard();
    setNote('');
    saveButton.current?.focus();
  }

  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey || event.key?.toLowerCase() !== 's') return;
    event.preventDefault();
    if (!event.repeat && (dialog === 'review' || !document.querySelector('dialog[open]'))) void save();
  });
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);

  return (
    <div
      className={cx(
        'sticky bottom-3 z-10 flex flex-wrap items-center gap-x-4 gap-y-2 rounded-xl border bg-raised py-2 pr-2 pl-4',
        'after:absolute after:-inset-x-px after:top-full after:mt-px after:h-3 after:bg-canvas',
        count > 0 ? 'border-accent/40 shadow-md' : 'shadow-sm',
      )}
    >
      <div className="min-w-0 flex-1 basis-36">
        {count > 0 && <p className="font-medium">{counted(count, 'unsaved change')}</p>}
        <SaveOutcome result={isFresh ? last?.result : undefined} />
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
        {count === 0 && !isFresh && link.state === 'up' && <p className="text-muted">No changes</p>}
      </div>
      <div className="ml-auto flex gap-2 self-end">
        {count > 0 && (
          <>
            <Button variant="ghost" onClick={discard}>
              Discard
            </Button>
            <Button onClick={review}>Review</Button>
          </>
        )}
        <Button ref={saveButton} variant="primary" busy={isSlow} aria-keyshortcuts="Control+S Meta+S" onClick={save}>
          Save Config
        </Button>
      </div>
      <Suspense>
        {dialog === 'review' && (
          <ReviewDialog note={note} onNote={setNote} onSave={save} onClose={() => setDialog(undefined)} />
        )}
        {dialog?.startsWith('sign-in') && (
          <SignInDialog
            onClose={() => setDialog(undefined)}
            onSignedIn={() => (dialog === 'sign-in-and-save' ? save() : setDialog(undefined))}
          />
        )}
      </Suspense>
    </div>
  );
}

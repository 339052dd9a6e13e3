import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { applyUndo, previewUndo } from '../../app/actions/history.ts';
import type { UndoPreview } from '../../lib/form/index.ts';
import { counted } from '../config/phrases.ts';
import { Badge } from '../ui/badge.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { Notice } from '../ui/notice.tsx';
import { Skeleton } from '../ui/skeleton.tsx';
import { toast } from '../ui/toast.tsx';
import { usePreview } from '../ui/use-preview.ts';
import { useRequest } from '../ui/use-request.ts';
import { ChangeList, StoreChangeList } from './change-list.tsx';

export type UndoRequest = Parameters<typeof previewUndo>[0];

function Preview({ preview: { changes, changeCount, storeChanges, skipped } }: { preview: UndoPreview }): ReactNode {
  return (
    <>
      {changes.some(({ changedSince }) => changedSince) && (
        <Notice tone="warning">Some of these were changed again later. Those changes are taken back too.</Notice>
      )}
      {skipped.length > 0 && (
        <Notice tone="warning" title={`${counted(skipped.length, 'value')} cannot come back`}>
          {skipped[0]?.message} Undo that deletion first.
        </Notice>
      )}
      {changeCount + storeChanges.length === 0 ? (
        <Notice tone="neutral">Nothing would change: the values are already as they were then.</Notice>
      ) : (
        <div className="divide-y rounded-lg border">
          {storeChanges.length > 0 && <StoreChangeList lines={storeChanges} />}
          {changeCount > 0 && (
            <ChangeList
              changes={changes}
              aside={({ changedSince }) => changedSince && <Badge tone="warning">Changed since</Badge>}
            />
          )}
          {changeCount > changes.length && (
            <p className="px-4 py-2 text-muted">And {counted(changeCount - changes.length, 'more change')}.</p>
          )}
        </div>
      )}
    </>
  );
}

interface UndoDialogProps {
  readonly title: string;
  readonly confirmLabel: string;
  /** Undefined while the inputs above the preview are incomplete. */
  readonly request: UndoRequest | undefined;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

export function UndoDialog({ title, confirmLabel, request, onClose, children }: UndoDialogProps): ReactNode {
  const router = useRouter();
  const { busy, failure, send } = useRequest();
  const [note, setNote] = useState('');
  const { outcome, askAgain } = usePreview(previewUndo, request);
  const preview = outcome?.ok ? outcome.value : undefined;
  async function confirm(): Promise<void> {
    if (!request || !preview) return;
    const sent = await send(
      () => applyUndo({ request, baseRevision: preview.revision, note }),
      (revision) => {
        onClose();
        toast(`Taken back, as revision ${revision}.`, 'success');
        router.refresh();
      },
    );
    if (sent?.ok === false && sent.code === 'clash') askAgain();
  }

  return (
    <ConfirmDialog
      {...{ title, confirmLabel, busy, onClose }}
      size="lg"
      description="This is saved as a new change, which you can undo in turn."
      disabled={!preview || preview.changeCount + preview.storeChanges.length === 0}
      error={outcome?.ok === false ? outcome.message : failure?.message}
      onConfirm={confirm}
    >
      <div className="flex flex-col gap-3">
        {children}
        {preview ? <Preview preview={preview} /> : request && !outcome && <Skeleton className="h-16" />}
        <LabelledInput
          label="Note"
          placeholder="Why, for the history (optional)"
          maxLength={1000}
          value={note}
          onChange={({ target }) => setNote(target.value)}
        />
      </div>
    </ConfirmDialog>
  );
}

import type { ReactNode } from 'react';
import { applyUndo, previewUndo } from '../../app/actions/history.ts';
import type { UndoPreview } from '../../lib/form/index.ts';
import { Previewed } from '../dialogs/previewed.tsx';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { Notice } from '../ui/notice.tsx';
import { counted } from '../ui/phrases.ts';
import { usePreview } from '../ui/use-preview.ts';
import { ChangeList, StoreChangeList } from './change-list.tsx';

export type UndoRequest = Parameters<typeof previewUndo>[0];

const sizeOf = ({ changeCount, storeChanges }: UndoPreview): number => changeCount + storeChanges.length;

function Preview({ preview }: { preview: UndoPreview }): ReactNode {
  const { changes, changeCount, storeChanges, skipped } = preview;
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
      {sizeOf(preview) === 0 ? (
        <Notice tone="neutral">Nothing would change: the values are already as they were then.</Notice>
      ) : (
        <div className="divide-y rounded-lg border">
          {storeChanges.length > 0 && <StoreChangeList lines={storeChanges} />}
          {changeCount > 0 && (
            <ChangeList changes={changes} remark={({ changedSince }) => (changedSince ? 'Changed since' : undefined)} />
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
  readonly verb: string;
  /** Undefined while the inputs above the preview are incomplete. */
  readonly request: UndoRequest | undefined;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

export function UndoDialog({ verb, request, children, ...dialog }: UndoDialogProps): ReactNode {
  const { outcome, askAgain } = usePreview(previewUndo, request);
  const preview = outcome?.ok ? outcome.value : undefined;
  const isPossible = request && preview && sizeOf(preview) > 0;
  return (
    <RequestDialog
      {...dialog}
      size="lg"
      submitLabel={isPossible ? `${verb} (${counted(sizeOf(preview), 'change')})` : verb}
      description="This is saved as a new change, which you can undo in turn."
      send={
        isPossible ? (typed) => applyUndo({ request, baseRevision: preview.revision, note: typed('note') }) : undefined
      }
      done={(revision) => `Taken back, as revision ${revision}.`}
      onClash={askAgain}
    >
      {children}
      <LabelledInput
        label="Note"
        name="note"
        placeholder="Why, for the history (optional)"
        autoComplete="off"
        maxLength={1000}
      />
      {request && <Previewed outcome={outcome}>{(found) => <Preview preview={found} />}</Previewed>}
    </RequestDialog>
  );
}

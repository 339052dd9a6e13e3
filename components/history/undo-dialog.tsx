import type { ReactNode } from 'react';
import { applyUndo, previewUndo } from '../../app/actions/history.ts';
import { Previewed } from '../dialogs/previewed.tsx';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { counted } from '../ui/phrases.ts';
import { usePreview } from '../ui/use-preview.ts';
import { sizeOf, UndoPreview } from './undo-preview.tsx';

export type UndoRequest = Parameters<typeof previewUndo>[0];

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
      whenGuarded={preview?.storeChanges.length ? 'bypass' : 'propose'}
      send={
        isPossible
          ? (typed, via) => applyUndo({ request, baseRevision: preview.revision, note: typed('note') }, via)
          : undefined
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
      {request && <Previewed outcome={outcome}>{(found) => <UndoPreview preview={found} />}</Previewed>}
    </RequestDialog>
  );
}

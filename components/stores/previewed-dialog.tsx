import type { ReactNode } from 'react';
import { applyStoreEdit, previewStoreEdit } from '../../app/actions/stores.ts';
import type { StoresPreview } from '../../lib/config/index.ts';
import type { StoreEdit } from '../../lib/stores/index.ts';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Skeleton } from '../ui/skeleton.tsx';
import { toast } from '../ui/toast.tsx';
import { usePreview } from '../ui/use-preview.ts';
import { useRequest } from '../ui/use-request.ts';

interface PreviewedDialogProps {
  readonly title: string;
  readonly confirmLabel: string;
  readonly done: string;
  /** Undefined until the admin has said enough. */
  readonly edit: StoreEdit | undefined;
  readonly describe: (preview: StoresPreview) => ReactNode;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

/** An edit that can be confirmed only once its effects are on show. */
export function PreviewedDialog({ done, edit, describe, children, ...dialog }: PreviewedDialogProps): ReactNode {
  const { busy, failure, send } = useRequest();
  const { outcome: preview } = usePreview(previewStoreEdit, edit);

  async function confirm(): Promise<void> {
    if (!edit || !(await send(() => applyStoreEdit(edit)))?.ok) return;
    dialog.onClose();
    toast(done);
  }

  return (
    <ConfirmDialog
      {...dialog}
      size="md"
      danger={edit?.kind === 'delete'}
      busy={busy}
      disabled={!preview?.ok}
      error={failure?.message}
      onConfirm={confirm}
    >
      <div className="flex flex-col gap-3">
        {children}
        {edit && !preview && <Skeleton className="h-16" />}
        {preview && (preview.ok ? describe(preview.value) : <Notice tone="danger">{preview.message}</Notice>)}
      </div>
    </ConfirmDialog>
  );
}

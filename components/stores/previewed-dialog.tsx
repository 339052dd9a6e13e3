import { type ReactNode, useEffect, useState } from 'react';
import { applyStoreEdit, previewStoreEdit } from '../../app/actions/stores.ts';
import type { StoresPreview } from '../../lib/config/index.ts';
import type { Outcome } from '../../lib/refusal/index.ts';
import type { StoreEdit } from '../../lib/stores/index.ts';
import { attempt } from '../ui/attempt.ts';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Skeleton } from '../ui/skeleton.tsx';
import { toast } from '../ui/toast.tsx';
import { useAttempt } from './use-attempt.ts';

interface PreviewedDialogProps {
  readonly title: string;
  readonly confirmLabel: string;
  readonly done: string;
  /** Undefined until the admin has said enough. A new object asks for a new preview. */
  readonly edit: StoreEdit | undefined;
  readonly describe: (preview: StoresPreview) => ReactNode;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

/** An edit that can be confirmed only once its effects are on show. */
export function PreviewedDialog({ done, edit, describe, children, ...dialog }: PreviewedDialogProps): ReactNode {
  const { busy, refusal, run } = useAttempt();
  const [answer, setAnswer] = useState<{ edit: StoreEdit; outcome: Outcome<StoresPreview> }>();
  const preview = answer?.edit === edit ? answer?.outcome : undefined;

  useEffect(() => {
    if (edit) attempt(() => previewStoreEdit(edit)).then((outcome) => setAnswer({ edit, outcome }));
  }, [edit]);

  async function confirm(): Promise<void> {
    if (!edit || !(await run(() => applyStoreEdit(edit))).ok) return;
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
      error={refusal?.message}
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

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { removeRow } from '../../app/actions/changed.ts';
import type { ChangedSetting } from '../../lib/form/index.ts';
import { scopeName } from '../config/phrases.ts';
import { attempt } from '../ui/attempt.ts';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { toast } from '../ui/toast.tsx';
import { ValueText } from '../ui/value-text.tsx';

interface RemoveDialogProps {
  readonly setting: ChangedSetting;
  /** The revision at which the admin saw it. */
  readonly revision: number;
  readonly onClose: () => void;
}

export function RemoveDialog({ setting, revision, onClose }: RemoveDialogProps): ReactNode {
  const { path, scope, field, value, inherited } = setting;
  const router = useRouter();
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const name = `${field?.label ?? path} at ${scopeName(scope)}`;

  async function remove(): Promise<void> {
    setBusy(true);
    const outcome = await attempt(() => removeRow({ path, scope: scope.id, baseRevision: revision }));
    setBusy(false);
    if (outcome.ok || outcome.code === 'clash') router.refresh();
    if (!outcome.ok) return setError(outcome.message);
    toast(`Removed ${name}.`);
    onClose();
  }

  return (
    <ConfirmDialog
      danger
      title={`Remove ${name}?`}
      description="You can undo this in History."
      confirmLabel="Remove"
      {...{ busy, error, onClose }}
      onConfirm={remove}
    >
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1">
        <dt className="text-muted">Now</dt>
        <dd>
          <ValueText value={value} />
        </dd>
        <dt className="text-muted">Afterwards</dt>
        <dd>
          <ValueText value={inherited} />
        </dd>
      </dl>
    </ConfirmDialog>
  );
}

import { type ReactNode, useState } from 'react';
import { generateKey, invalidateOldKeys, reencrypt } from '../../app/actions/keys.ts';
import type { KeyStatus } from '../../lib/rotation/index.ts';
import { counted } from '../config/phrases.ts';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Checkbox } from '../ui/input.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { toast } from '../ui/toast.tsx';
import { PlaceList } from './place-list.tsx';
import { useKeyAction } from './use-key-action.ts';

interface StepDialogProps {
  readonly status: KeyStatus;
  readonly onClose: () => void;
}

function finish(onClose: () => void, message: string, warnings: readonly string[]): void {
  toast([message, ...warnings].join(' '), warnings.length > 0 ? 'danger' : 'success');
  onClose();
}

export function GenerateDialog({
  status,
  canChooseKey,
  onClose,
}: StepDialogProps & { canChooseKey: boolean }): ReactNode {
  const { busy, error, run } = useKeyAction();
  const [key, setKey] = useState('');
  const add = (): void =>
    run(
      () => generateKey({ key: key.trim() || undefined }),
      ({ version, warnings }) => finish(onClose, `Key ${version} added. Back the ring up now.`, warnings),
    );
  return (
    <ConfirmDialog
      title={`Add key ${status.keys.length}?`}
      confirmLabel="Add key"
      onConfirm={add}
      {...{ busy, error, onClose }}
    >
      <p>
        Everyone else is signed out, and every API token and invitation stops working, so storefronts need new tokens.
        Secrets stay readable.
      </p>
      {canChooseKey && (
        <LabelledInput
          className="mt-4"
          label="Your own key (optional)"
          hint="32 characters, or “base64” and 32 bytes in Base64. Leave it empty for a random key."
          autoComplete="off"
          spellCheck={false}
          value={key}
          onChange={(event) => setKey(event.target.value)}
        />
      )}
    </ConfirmDialog>
  );
}

export function ReencryptDialog({ status, onClose }: StepDialogProps): ReactNode {
  const { busy, error, run } = useKeyAction();
  const apply = (): void =>
    run(
      () => reencrypt({}),
      ({ left, warnings }) =>
        finish(onClose, left === 0 ? 'Re-encrypted.' : `${counted(left, 'item')} still to do.`, warnings),
    );
  return (
    <ConfirmDialog
      size="md"
      title={`Re-encrypt ${counted(status.outdated.count, 'item')} under key ${status.keys.length - 1}?`}
      description="No value changes. If this is interrupted, nothing is lost: run it again."
      confirmLabel="Re-encrypt"
      onConfirm={apply}
      {...{ busy, error, onClose }}
    >
      <PlaceList listing={status.outdated} label="Items to re-encrypt" />
    </ConfirmDialog>
  );
}

export function InvalidateDialog({ status, onClose }: StepDialogProps): ReactNode {
  const { busy, error, run } = useKeyAction();
  const [abandonUnreadable, setAbandonUnreadable] = useState(false);
  const apply = (): void =>
    run(
      () => invalidateOldKeys({ abandonUnreadable }),
      ({ warnings }) => finish(onClose, 'The old keys are invalidated.', warnings),
    );
  return (
    <ConfirmDialog
      danger
      title="Invalidate the old keys?"
      confirmLabel="Invalidate"
      onConfirm={apply}
      {...{ busy, error, onClose }}
    >
      <p>
        They are overwritten, and this cannot be undone. Secrets in older backups and exports will need a copy of
        today’s ring, and other programs that share the ring lose what they have not re-encrypted.
      </p>
      {status.unreadable.count > 0 && (
        <Checkbox
          className="mt-3"
          label="Give up the values that cannot be decrypted"
          checked={abandonUnreadable}
          onChange={(event) => setAbandonUnreadable(event.target.checked)}
        />
      )}
    </ConfirmDialog>
  );
}

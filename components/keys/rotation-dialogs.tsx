import type { KeyboardEvent, ReactElement, ReactNode } from 'react';
import { generateKey, invalidateOldKeys, reencrypt } from '../../app/actions/keys.ts';
import type { KeyStatus } from '../../lib/rotation/index.ts';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { Checkbox } from '../ui/input.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { Notice } from '../ui/notice.tsx';
import { counted } from '../ui/phrases.ts';
import { PlaceList } from './place-list.tsx';

interface StepDialogProps {
  readonly status: KeyStatus;
  readonly onClose: () => void;
}

/** The focus starts in the input, and one Enter too many must not take a step that cannot be undone. */
function ignoreEnter(event: KeyboardEvent): void {
  if (event.key === 'Enter') event.preventDefault();
}

/** Warnings stay on show until the admin has read them. */
function ending(message: string, warnings: readonly string[]): string | ReactElement {
  if (warnings.length === 0) return message;
  return (
    <Notice role="alert" tone="warning" title={message} className="whitespace-pre-line">
      {warnings.join('\n')}
    </Notice>
  );
}

export function GenerateDialog({
  status,
  canChooseKey,
  onClose,
}: StepDialogProps & { canChooseKey: boolean }): ReactNode {
  return (
    <RequestDialog
      title={`Add key ${status.keys.length}?`}
      description="Everyone else is signed out, and every API token and invitation stops working, so storefronts need new tokens. Secrets stay readable."
      submitLabel="Add key"
      send={(typed) => generateKey({ key: typed('key').trim() || undefined })}
      done={({ version, warnings }) => ending(`Key ${version} added. Back the ring up now.`, warnings)}
      onClose={onClose}
    >
      {canChooseKey && (
        <LabelledInput
          label="Your own key (optional)"
          hint="32 characters, or “base64” and 32 bytes in Base64. Leave it empty for a random key."
          name="key"
          autoComplete="off"
          spellCheck={false}
          onKeyDown={ignoreEnter}
        />
      )}
    </RequestDialog>
  );
}

export function ReencryptDialog({ status, onClose }: StepDialogProps): ReactNode {
  return (
    <RequestDialog
      size="md"
      title={`Re-encrypt ${counted(status.outdated.count, 'item')} under key ${status.keys.length - 1}?`}
      description="No value changes. If this is interrupted, nothing is lost: run it again."
      submitLabel="Re-encrypt"
      send={() => reencrypt({})}
      done={({ left, warnings }) =>
        ending(left === 0 ? 'Re-encrypted.' : `${counted(left, 'item')} still to do.`, warnings)
      }
      onClose={onClose}
    >
      <PlaceList listing={status.outdated} label="Items to re-encrypt" />
    </RequestDialog>
  );
}

export function InvalidateDialog({ status, onClose }: StepDialogProps): ReactNode {
  return (
    <RequestDialog
      title="Invalidate the old keys?"
      description="They are overwritten, and this cannot be undone. Secrets in older backups and exports will need a copy of today’s ring, and other programs that share the ring lose what they have not re-encrypted."
      submitLabel="Invalidate"
      danger
      send={(typed) => invalidateOldKeys({ abandonUnreadable: typed('abandon') !== '' })}
      done={({ warnings }) => ending('The old keys are invalidated.', warnings)}
      onClose={onClose}
    >
      {status.unreadable.count > 0 && (
        <Checkbox onKeyDown={ignoreEnter} name="abandon" label="Give up the values that cannot be decrypted" />
      )}
    </RequestDialog>
  );
}

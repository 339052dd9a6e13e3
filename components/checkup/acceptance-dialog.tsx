import type { ReactNode } from 'react';
import { acceptFinding, reopenFinding } from '../../app/actions/checkup.ts';
import type { FindingView } from '../../lib/checkup/index.ts';
import { scopeName } from '../config/phrases.ts';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { nameOf } from './finding-list.tsx';

/** Accepts an open finding, or reopens an accepted one. */
export function AcceptanceDialog({ finding, onClose }: { finding: FindingView; onClose: () => void }): ReactNode {
  const { rule, path, scope, mark, message, acceptance } = finding;
  const chosen = { rule, path, scope: scope.id };
  const name = `${nameOf(finding)} at ${scopeName(scope)}`;
  if (acceptance) {
    return (
      <RequestDialog
        title={`Reopen ${name}?`}
        description="It will count as a finding again, and its reason is dropped."
        submitLabel="Reopen"
        send={() => reopenFinding(chosen)}
        done={`Reopened ${name}.`}
        onClose={onClose}
      >
        <p className="wrap-anywhere">{message}</p>
      </RequestDialog>
    );
  }
  return (
    <RequestDialog
      title={`Accept ${name}?`}
      description={message}
      submitLabel="Accept"
      inputs={['reason']}
      send={(typed) => acceptFinding({ ...chosen, mark, reason: typed('reason') })}
      done={`Accepted ${name}.`}
      onClose={onClose}
    >
      {(request) => (
        <LabelledInput
          label="Reason"
          name="reason"
          autoComplete="off"
          hint="The finding returns when the value changes."
          error={request.errorAt('reason')}
        />
      )}
    </RequestDialog>
  );
}

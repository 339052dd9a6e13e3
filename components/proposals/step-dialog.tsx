import type { ReactNode } from 'react';
import {
  applyProposal,
  endProposal,
  moveProposal,
  renameProposal,
  unscheduleProposal,
} from '../../app/actions/proposals.ts';
import type { ProposalView } from '../../lib/proposals/index.ts';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { Textarea } from '../ui/input.tsx';
import { Labelled, LabelledInput } from '../ui/labelled.tsx';
import { counted } from '../ui/phrases.ts';
import { ScheduleDialog } from './schedule-dialog.tsx';

const MOVES = {
  submit: ['Submit', 'Those who may approve it see it as waiting for them.'],
  approve: ['Approve', 'An approval is of these exact changes and times. Any edit takes it back.'],
  reject: ['Reject', 'It is closed, and cannot be opened again. To ask for changes, comment instead.'],
  withdraw: ['Withdraw', 'It is closed, and cannot be opened again. No saved value changes.'],
} as const;

const MOVED: Readonly<Record<string, string>> = {
  submitted: 'Submitted for approval.',
  approved: 'Approved. It can be applied.',
  scheduled: 'Approved. It lands at its time.',
  rejected: 'Rejected.',
  withdrawn: 'Withdrawn.',
};

export type Step = keyof typeof MOVES | 'apply' | 'bypass' | 'end' | 'rename' | 'schedule' | 'unschedule';

export function StepDialog({
  step,
  view,
  onClose,
}: {
  step: Step;
  view: ProposalView;
  onClose: () => void;
}): ReactNode {
  const { id, version, title, changeCount, endsAt, approver } = view;
  const changes = counted(changeCount, 'change');
  const afterwards = endsAt ? 'Its end time still holds.' : 'History can undo it.';
  switch (step) {
    case 'schedule':
      return <ScheduleDialog view={view} onClose={onClose} />;
    case 'apply':
      return (
        <RequestDialog
          title={`Apply ${changes} now?`}
          description={`“${title}” is saved as one revision. ${afterwards}`}
          submitLabel="Apply"
          send={() => applyProposal({ id, version })}
          done={`Applied ${changes}.`}
          onClose={onClose}
        />
      );
    case 'bypass':
      return (
        <RequestDialog
          title={`Apply ${changes} without review?`}
          description={`For an emergency. History marks the revision as unreviewed, with your name and the reason. ${afterwards}`}
          submitLabel="Apply without review"
          danger
          inputs={['emergency']}
          send={(typed) => applyProposal({ id, version }, { emergency: typed('emergency') })}
          done={`Applied ${changes}, without review.`}
          onClose={onClose}
        >
          {({ errorAt }) => (
            <LabelledInput label="Reason" name="emergency" autoComplete="off" error={errorAt('emergency')} />
          )}
        </RequestDialog>
      );
    case 'end':
      return (
        <RequestDialog
          title="End it now?"
          description="The values that still stand as it left them are put back."
          submitLabel="End"
          whenGuarded="bypass"
          send={(_, via) => endProposal({ id, version }, via)}
          done="Ended."
          onClose={onClose}
        />
      );
    case 'unschedule':
      return (
        <RequestDialog
          title="Remove its times?"
          description={`It then lands only when somebody applies it${approver ? ', and has to be approved again' : ''}.`}
          submitLabel="Remove"
          send={() => unscheduleProposal({ id, version })}
          done="Removed its times."
          onClose={onClose}
        />
      );
    case 'rename':
      return (
        <RequestDialog
          title="Rename the proposal"
          submitLabel="Rename"
          inputs={['title']}
          send={(typed) => renameProposal({ id, title: typed('title') })}
          done="Renamed."
          onClose={onClose}
        >
          {({ errorAt }) => (
            <LabelledInput
              label="Title"
              name="title"
              autoComplete="off"
              defaultValue={title}
              error={errorAt('title')}
            />
          )}
        </RequestDialog>
      );
    default:
      return (
        <RequestDialog
          title={`${MOVES[step][0]} “${title}”?`}
          description={MOVES[step][1]}
          submitLabel={MOVES[step][0]}
          danger={step === 'reject' || step === 'withdraw'}
          inputs={['comment']}
          send={(typed) => moveProposal({ id, version, move: step, comment: typed('comment') })}
          done={(state) => MOVED[state] ?? 'Done.'}
          onClose={onClose}
        >
          {({ errorAt }) => (
            <Labelled label="Comment" hint="Optional." error={errorAt('comment')}>
              {(control) => <Textarea {...control} name="comment" rows={2} />}
            </Labelled>
          )}
        </RequestDialog>
      );
  }
}

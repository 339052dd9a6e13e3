'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { commentOnProposal } from '../../app/actions/proposals.ts';
import type { StepKind, StepView } from '../../lib/proposals/index.ts';
import { SignInDialog } from '../sign-in/sign-in-dialog.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Textarea } from '../ui/input.tsx';
import { Labelled } from '../ui/labelled.tsx';
import { useLeaveGuard } from '../ui/leave-guard.ts';
import { Link } from '../ui/link.tsx';
import { RequestForm } from '../ui/request-form.tsx';
import { Time } from '../ui/time.tsx';
import { useRequest } from '../ui/use-request.ts';

const DEEDS: Readonly<Record<StepKind, string>> = {
  created: 'Created',
  edited: 'Edited',
  commented: 'Comment',
  submitted: 'Submitted',
  approved: 'Approved',
  rejected: 'Rejected',
  withdrawn: 'Withdrawn',
  scheduled: 'Times set',
  unscheduled: 'Times removed',
  'at-risk': 'Cannot land as things are',
  clear: 'Can land again',
  failed: 'Failed',
  applied: 'Applied',
  ended: 'Ended',
};

export function Activity({
  id,
  steps,
  canComment,
}: {
  id: number;
  steps: readonly StepView[];
  canComment: boolean;
}): ReactNode {
  return (
    <Card flush title="Activity">
      <ol className="flex flex-col gap-2 px-4 py-3 wrap-anywhere">
        {steps.map(({ id: key, time, actor, kind, text, revision }) => (
          <li key={key}>
            <span className="font-medium">{DEEDS[kind]}</span>{' '}
            <span className="text-muted">
              · {actor} · <Time value={time} />
            </span>{' '}
            {revision !== null && (
              <Link href={`/history?revision=${revision}`} className="link whitespace-nowrap">
                Revision {revision}
              </Link>
            )}
            {text && <p className="mt-0.5 border-l-2 pl-3 whitespace-pre-wrap">{text}</p>}
          </li>
        ))}
      </ol>
      {canComment && <CommentForm id={id} />}
    </Card>
  );
}

function CommentForm({ id }: { id: number }): ReactNode {
  const router = useRouter();
  const request = useRequest();
  const [comment, setComment] = useState('');
  useLeaveGuard(comment.trim() !== '');

  function send(): void {
    void request.send(
      () => commentOnProposal({ id, comment }),
      () => {
        setComment('');
        router.refresh();
      },
    );
  }

  return (
    <RequestForm request={request} inputs={['comment']} className="gap-2! border-t p-4" onSubmit={send}>
      <Labelled label="Your comment" error={request.errorAt('comment')}>
        {(control) => (
          <Textarea
            {...control}
            rows={2}
            readOnly={request.busy}
            value={comment}
            onChange={({ target }) => setComment(target.value)}
          />
        )}
      </Labelled>
      <Button type="submit" className="self-end" busy={request.busy}>
        Comment
      </Button>
      {request.failure?.code === 'unauthenticated' && (
        <SignInDialog onSignedIn={request.forget} onClose={request.forget} />
      )}
    </RequestForm>
  );
}

'use client';

import { type ReactNode, useState } from 'react';
import { endOtherSessions } from '../../app/actions/account.ts';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { Button } from '../ui/button.tsx';
import { AccountCard } from './account-card.tsx';

export function SessionsCard({ others }: { others: number }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const where = others === 0 ? 'only here' : `here and in ${others} other browser${others === 1 ? '' : 's'}`;
  return (
    <AccountCard title="Sessions" description={`You are signed in ${where}.`}>
      {others > 0 && <Button onClick={() => setOpen(true)}>End other sessions</Button>}
      {isOpen && (
        <RequestDialog
          title="End your other sessions?"
          description="You stay signed in here."
          submitLabel="End sessions"
          send={() => endOtherSessions({})}
          done="Ended your other sessions."
          onClose={() => setOpen(false)}
        />
      )}
    </AccountCard>
  );
}

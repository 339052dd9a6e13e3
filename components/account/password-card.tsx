'use client';

import { type ReactNode, useState } from 'react';
import { changePassword } from '../../app/actions/account.ts';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { CurrentPassword, NewPassword } from '../sign-in/credential-inputs.tsx';
import { Button } from '../ui/button.tsx';
import { AccountCard } from './account-card.tsx';

export function PasswordCard({ email }: { email: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <AccountCard title="Password" description="Changing it signs you out of every other browser.">
      <Button onClick={() => setOpen(true)}>Change password</Button>
      {isOpen && (
        <RequestDialog
          title="Change your password"
          submitLabel="Change password"
          inputs={['currentPassword', 'password']}
          send={(typed) => changePassword({ currentPassword: typed('currentPassword'), password: typed('password') })}
          done="Changed your password."
          onClose={() => setOpen(false)}
        >
          {(request) => (
            <>
              <CurrentPassword request={request} email={email} />
              <NewPassword request={request} label="New password" />
            </>
          )}
        </RequestDialog>
      )}
    </AccountCard>
  );
}

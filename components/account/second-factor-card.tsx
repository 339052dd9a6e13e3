'use client';

import { type ReactNode, useState } from 'react';
import { offerSecondFactor } from '../../app/actions/account.ts';
import type { TotpOffer } from '../../lib/access/index.ts';
import { attempt } from '../ui/attempt.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { toast } from '../ui/toast.tsx';
import { AccountCard } from './account-card.tsx';
import { DisableDialog, EnableDialog, RenewDialog } from './second-factor-dialogs.tsx';

interface SecondFactorCardProps {
  readonly email: string;
  /** Null while two-step sign-in is off. */
  readonly recoveryCodesLeft: number | null;
}

export function SecondFactorCard({ email, recoveryCodesLeft: left }: SecondFactorCardProps): ReactNode {
  const [open, setOpen] = useState<TotpOffer | 'renew' | 'disable'>();
  const dialog = { email, onClose: () => setOpen(undefined) };

  async function begin(): Promise<void> {
    const outcome = await attempt(() => offerSecondFactor({}));
    if (outcome.ok) setOpen(outcome.value);
    else toast(outcome.message, 'danger');
  }

  return (
    <AccountCard
      title={<>Two-step sign-in {left === null ? <Badge>Off</Badge> : <Badge tone="success">On</Badge>}</>}
      description={
        left === null
          ? 'Ask for a code from an authenticator app as well, so that a stolen password is not enough.'
          : `You have ${left} unused recovery code${left === 1 ? '' : 's'}.`
      }
    >
      {left === null ? (
        <Button onClick={begin}>Turn on</Button>
      ) : (
        <>
          <Button onClick={() => setOpen('renew')}>New recovery codes</Button>
          <Button onClick={() => setOpen('disable')}>Turn off</Button>
        </>
      )}
      {typeof open === 'object' && <EnableDialog offer={open} {...dialog} />}
      {open === 'renew' && <RenewDialog {...dialog} />}
      {open === 'disable' && <DisableDialog {...dialog} />}
    </AccountCard>
  );
}

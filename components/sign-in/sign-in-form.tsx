import { type ReactNode, useState } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import { Button } from '../ui/button.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { RequestForm, type Typed } from '../ui/request-form.tsx';
import { useRequest } from '../ui/use-request.ts';
import { OwnEmail } from './credential-inputs.tsx';

const ROUTE = '/login/submit';

interface SignInFormProps {
  readonly onSignedIn: () => void;
  readonly asksForCode?: boolean;
  readonly children?: ReactNode;
}

async function post(fields: Record<string, string>): Promise<Outcome<{ needs: 'code' | 'nothing' }>> {
  const body = new URLSearchParams(fields);
  return (await fetch(ROUTE, { method: 'POST', headers: { accept: 'application/json' }, body })).json();
}

export function SignInForm({ onSignedIn, asksForCode = false, children }: SignInFormProps): ReactNode {
  const request = useRequest();
  const [needs, setNeeds] = useState(asksForCode ? 'code' : 'password');

  function submit(typed: Typed): void {
    void request.send(
      () => post({ email: typed('email'), password: typed('password'), code: typed('code') }),
      (step) => {
        setNeeds(step.needs);
        if (step.needs === 'nothing') onSignedIn();
      },
    );
  }

  return (
    <RequestForm action={ROUTE} request={request} inputs={['email', 'code']} onSubmit={submit}>
      {children}
      <OwnEmail request={request} />
      <LabelledInput label="Password" name="password" type="password" autoComplete="current-password" required />
      {needs === 'code' && (
        <LabelledInput
          label="Code"
          hint="The six digits from your authenticator app, or one of your recovery codes."
          name="code"
          autoComplete="one-time-code"
          autoCapitalize="none"
          spellCheck={false}
          required
          autoFocus={!asksForCode}
          error={request.errorAt('code')}
        />
      )}
      <Button type="submit" variant="primary" busy={request.busy || needs === 'nothing'}>
        Sign in
      </Button>
    </RequestForm>
  );
}

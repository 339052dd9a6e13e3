'use client';

import type { ReactNode } from 'react';
import { setPasswordByLink } from '../../app/actions/set-up.ts';
import { LabelledInput } from '../ui/labelled.tsx';
import { RequestForm, type Typed } from '../ui/request-form.tsx';
import { SubmitButton } from '../ui/submit-button.tsx';
import { useRequest } from '../ui/use-request.ts';
import { NewPassword } from './credential-inputs.tsx';

export function SetPasswordForm({ token, email }: { token: string; email: string }): ReactNode {
  const request = useRequest();

  function submit(typed: Typed): void {
    void request.send(
      () => setPasswordByLink({ token, password: typed('password') }),
      (path) => location.replace(path),
    );
  }

  return (
    <RequestForm request={request} inputs={['password']} onSubmit={submit}>
      <LabelledInput label="Email" autoComplete="username" value={email} readOnly />
      <NewPassword request={request} />
      <SubmitButton busy={request.busy}>Save and sign in</SubmitButton>
    </RequestForm>
  );
}

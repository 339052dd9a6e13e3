'use client';

import type { ReactNode } from 'react';
import { createFirstAdmin } from '../../app/actions/set-up.ts';
import { Checkbox } from '../ui/input.tsx';
import { RequestForm, type Typed } from '../ui/request-form.tsx';
import { SubmitButton } from '../ui/submit-button.tsx';
import { useRequest } from '../ui/use-request.ts';
import { NewPassword, OwnEmail } from './credential-inputs.tsx';

export function SetUpForm({ token, offersSamples }: { token: string; offersSamples: boolean }): ReactNode {
  const request = useRequest();

  function submit(typed: Typed): void {
    const input = { token, email: typed('email'), password: typed('password'), sampleStores: typed('samples') !== '' };
    void request.send(
      () => createFirstAdmin(input),
      (path) => location.replace(path),
    );
  }

  return (
    <RequestForm request={request} inputs={['email', 'password']} onSubmit={submit}>
      <OwnEmail request={request} />
      <NewPassword request={request} />
      {offersSamples && (
        <div className="rounded-lg border bg-subtle px-3 py-2">
          <Checkbox
            label="Add sample stores"
            name="samples"
            defaultChecked
            className="font-medium"
            aria-describedby="samples-hint"
          />
          <p id="samples-hint" className="pl-6 text-xs text-muted">
            Two websites with a few store views, to see how a setting passes down from one scope to the next. Leave them
            out if you are about to import a shop.
          </p>
        </div>
      )}
      <SubmitButton busy={request.busy}>Create admin</SubmitButton>
    </RequestForm>
  );
}

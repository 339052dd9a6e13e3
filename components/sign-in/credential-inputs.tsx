import { type ReactNode, useState } from 'react';
import { Checkbox } from '../ui/input.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import type { Request } from '../ui/use-request.ts';

export function OwnEmail({ request }: { request: Request }): ReactNode {
  return (
    <LabelledInput
      label="Email"
      name="email"
      inputMode="email"
      autoComplete="username"
      autoCapitalize="none"
      spellCheck={false}
      required
      autoFocus
      error={request.errorAt('email')}
    />
  );
}

export function NewPassword({ request, label = 'Password' }: { request: Request; label?: string }): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <div className="flex flex-col gap-1">
      <LabelledInput
        label={label}
        hint="At least 8 characters. Try a few unrelated words."
        name="password"
        type={shown ? 'text' : 'password'}
        autoComplete="new-password"
        autoCapitalize="none"
        spellCheck={false}
        required
        error={request.errorAt('password')}
      />
      <Checkbox label="Show what I type" className="self-start" onChange={(event) => setShown(event.target.checked)} />
    </div>
  );
}

export function CurrentPassword({ request, email }: { request: Request; email: string }): ReactNode {
  return (
    <>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <LabelledInput
        label="Current password"
        name="currentPassword"
        type="password"
        autoComplete="current-password"
        required
        error={request.errorAt('currentPassword')}
      />
    </>
  );
}

'use client';

import { type ReactNode, useState } from 'react';
import { Notice } from '../ui/notice.tsx';
import { SignInForm } from './sign-in-form.tsx';

/** What a redirect to this page can report. The address holds only the key, so nobody can put words on the page. */
const RESULTS = new Map<string | undefined, readonly ['danger' | 'info' | 'success', string]>([
  ['unauthenticated', ['danger', 'The email or the password is wrong.']],
  ['invalid', ['danger', 'The email or the code is wrong.']],
  ['too-large', ['danger', 'The email or the password is too long.']],
  ['throttled', ['danger', 'Too many attempts. Try again in a quarter of an hour.']],
  ['unavailable', ['danger', 'The database did not answer. Try again in a moment.']],
  ['code', ['info', 'Your account needs a code too. Sign in again, with the code.']],
  ['password-set', ['success', 'Your new password is set. Sign in with it and your code.']],
]);

export function SignInPage({ next, result }: { next: string; result?: string }): ReactNode {
  const [tried, setTried] = useState(false);
  const [tone, message] = RESULTS.get(result) ?? [];
  // The server never sees the wanted page's fragment, but the browser carries it here.
  const goOn = (): void => location.replace(next.includes('#') ? next : next + location.hash);
  return (
    <div className="flex flex-col gap-4" onSubmitCapture={() => setTried(true)}>
      {message && !tried && <Notice tone={tone}>{message}</Notice>}
      <SignInForm onSignedIn={goOn} asksForCode={result === 'code' || result === 'password-set'}>
        <input type="hidden" name="next" value={next} />
      </SignInForm>
      <p className="text-xs text-muted">Locked out? An admin can send you a link to get back in.</p>
    </div>
  );
}

import { useState } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import { attempt } from '../ui/attempt.ts';

interface Attempt {
  readonly busy: boolean;
  readonly refusal: Extract<Outcome<unknown>, { ok: false }> | undefined;
  readonly run: <Value>(call: () => Promise<Outcome<Value>>) => Promise<Outcome<Value>>;
}

export function useAttempt(): Attempt {
  const [state, setState] = useState<Omit<Attempt, 'run'>>({ busy: false, refusal: undefined });
  async function run<Value>(call: () => Promise<Outcome<Value>>): Promise<Outcome<Value>> {
    setState({ busy: true, refusal: undefined });
    const outcome = await attempt(call);
    setState({ busy: false, refusal: outcome.ok ? undefined : outcome });
    return outcome;
  }
  return { ...state, run };
}

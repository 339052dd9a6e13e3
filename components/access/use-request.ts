import { useRef, useState } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import { attempt } from '../ui/attempt.ts';

type Failure = Extract<Outcome<unknown>, { ok: false }>;

export interface Request {
  readonly busy: boolean;
  readonly failure: Failure | null;
  /** Does nothing while an earlier call is on its way. */
  send<Value>(call: () => Promise<Outcome<Value>>, onDone: (value: Value) => void): Promise<void>;
  /** The failure's message for one input. */
  errorAt(input: string): string | undefined;
  /** Drops the failure. */
  forget(): void;
}

/** The state of one form's calls to the server. */
export function useRequest(): Request {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure | null>(null);
  const sending = useRef(false);
  return {
    busy,
    failure,
    async send(call, onDone) {
      if (sending.current) return;
      sending.current = true;
      setBusy(true);
      setFailure(null);
      const outcome = await attempt(call);
      sending.current = false;
      setBusy(false);
      if (outcome.ok) onDone(outcome.value);
      else setFailure(outcome);
    },
    errorAt: (input) => failure?.problems.find(({ path }) => path === input)?.message,
    forget: () => setFailure(null),
  };
}

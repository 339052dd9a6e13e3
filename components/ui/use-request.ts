import { useRef, useState } from 'react';
import type { Failure, Outcome } from '../../lib/refusal/index.ts';
import { attempt } from './attempt.ts';
import { useOverdue } from './use-overdue.ts';

export interface Request {
  readonly busy: boolean;
  /** Busy for longer than anyone should have to wait. */
  readonly isOverdue: boolean;
  readonly failure: Failure | null;
  /** Does nothing, and gives no outcome, while an earlier call is on its way. */
  send<Value>(
    call: () => Promise<Outcome<Value>>,
    onDone?: (value: Value) => void,
  ): Promise<Outcome<Value> | undefined>;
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
    isOverdue: useOverdue(busy),
    failure,
    async send(call, onDone) {
      if (sending.current) return undefined;
      sending.current = true;
      setBusy(true);
      setFailure(null);
      const outcome = await attempt(call, { writes: true });
      sending.current = false;
      setBusy(false);
      if (outcome.ok) onDone?.(outcome.value);
      else setFailure(outcome);
      return outcome;
    },
    errorAt: (input) => failure?.problems.find(({ path }) => path === input)?.message,
    forget: () => setFailure(null),
  };
}

import { useRouter } from 'next/navigation';
import { useState, useTransition } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import { attempt } from '../ui/attempt.ts';

interface KeyAction {
  readonly busy: boolean;
  readonly error: string | null;
  run<Value>(call: () => Promise<Outcome<Value>>, onDone: (value: Value) => void): void;
}

/** Calls an action, and counts again when it lands or finds the page out of date. */
export function useKeyAction(): KeyAction {
  const router = useRouter();
  const [busy, startTransition] = useTransition();
  const [error, setError] = useState<string | null>(null);
  return {
    busy,
    error,
    run(call, onDone) {
      setError(null);
      startTransition(async () => {
        const outcome = await attempt(call);
        startTransition(() => {
          if (outcome.ok) onDone(outcome.value);
          else setError(outcome.message);
          if (outcome.ok || outcome.code === 'invalid') router.refresh();
        });
      });
    },
  };
}

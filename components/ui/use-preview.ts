import { useEffect, useEffectEvent, useState } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import { attempt } from './attempt.ts';

/** Asks the server whenever there is a new request. The outcome is undefined until the answer to this one is in. */
export function usePreview<Request, Value>(
  ask: (request: Request) => Promise<Outcome<Value>>,
  request: Request | undefined,
): { outcome: Outcome<Value> | undefined; askAgain: () => void } {
  const [round, setRound] = useState(0);
  const [answer, setAnswer] = useState<{ key: string; outcome: Outcome<Value> }>();
  const key = JSON.stringify([request, round]);
  const load = useEffectEvent(() => (request === undefined ? undefined : attempt(() => ask(request))));

  useEffect(() => {
    let isWanted = true;
    void load()?.then((outcome) => isWanted && setAnswer({ key, outcome }));
    return () => {
      isWanted = false;
    };
  }, [key]);
  return { outcome: answer?.key === key ? answer.outcome : undefined, askAgain: () => setRound(round + 1) };
}

import type { Outcome } from '../../lib/refusal/index.ts';
import { attempt } from './attempt.ts';

/** Asks one of the routes under `/data`. */
export function fetchData<Value>(route: string, query: Record<string, string> = {}): Promise<Outcome<Value>> {
  return attempt<Value>(async () => (await fetch(`/data/${route}?${new URLSearchParams(query)}`)).json());
}

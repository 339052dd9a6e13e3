import type { Outcome } from '../../lib/refusal/index.ts';
import { attempt } from './attempt.ts';

/** Asks a route that answers with an outcome. The header keeps a refusal out of the browser's console. */
export async function fetchOutcome<Value>(url: string, init?: Omit<RequestInit, 'headers'>): Promise<Outcome<Value>> {
  return (await fetch(url, { ...init, headers: { prefer: 'outcome' } })).json();
}

/** Asks one of the routes under `/data`. */
export function fetchData<Value>(
  route: string,
  query: Record<string, string> = {},
  signal?: AbortSignal,
): Promise<Outcome<Value>> {
  return attempt(() => fetchOutcome<Value>(`/data/${route}?${new URLSearchParams(query)}`, { signal }));
}

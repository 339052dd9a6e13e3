import type { Outcome } from '../../lib/refusal/index.ts';

/** Calls a server action. A lost connection becomes an outcome too, so the page and what was typed stay. */
export async function attempt<Value>(call: () => Promise<Outcome<Value>>): Promise<Outcome<Value>> {
  try {
    return await call();
  } catch {
    const message = 'The server did not answer. What you entered is still here; try again in a moment.';
    return { ok: false, code: 'unavailable', message, problems: [] };
  }
}

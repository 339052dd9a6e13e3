import { isRefusal, type Outcome } from '../lib/refusal/index.ts';
import { runtime } from './runtime.ts';

/** Turns a refusal, or a fault of the database, into data. Any other error is a bug, and goes on to the error page. */
export async function guarded<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (thrown) {
    const error = runtime().db.explainOutage(thrown);
    if (!isRefusal(error)) throw error;
    return { ok: false, code: error.code, message: error.message, problems: error.problems };
  }
}

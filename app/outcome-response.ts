import { type Outcome, Refusal } from '../lib/refusal/index.ts';
import { runtime } from './runtime.ts';

/**
 * An outcome as JSON, with the status that the API would give it. Our own pages send `Prefer: outcome` and get 200:
 * they show a refusal themselves, and a browser would log each one as an error.
 */
export function outcomeResponse(request: Request, outcome: Outcome<unknown>): Response {
  const isQuiet = outcome.ok || request.headers.get('prefer') === 'outcome';
  const status = isQuiet ? 200 : runtime().http.problemReply(new Refusal(outcome.code, outcome.message)).status;
  return Response.json(outcome, { status, headers: { 'cache-control': 'no-store' } });
}

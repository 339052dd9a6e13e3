import { z } from 'zod';
import type { RefusalCode } from '../../../../../lib/refusal/index.ts';
import { action, typeId } from '../../../../actions/action.ts';
import { runtime } from '../../../../runtime.ts';

const STATUS: Partial<Record<RefusalCode, number>> = {
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  unavailable: 503,
};

const valuesSince = action(
  z.object({ section: z.string(), scope: z.coerce.number().pipe(typeId), version: z.string() }),
  (actor, input) => runtime().form.valuesSince(runtime().shop, actor, input),
);

/** What an open page polls. A route, since server actions wait in one queue and a poll must not hold up a save. */
export async function GET(request: Request, { params }: { params: Promise<{ section: string }> }): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const { section } = await params;
  const outcome = await valuesSince({ section, scope: query.get('scope'), version: query.get('version') ?? '' });
  const headers = { 'cache-control': 'no-store' };
  if (outcome.ok) return Response.json(outcome.value, { headers });
  return Response.json({ message: outcome.message }, { headers, status: STATUS[outcome.code] ?? 400 });
}

import type { z } from 'zod';
import type { Actor } from '../lib/access/index.ts';
import { action } from './actions/action.ts';
import { outcomeResponse } from './outcome-response.ts';

/** A read that answers with an outcome. Server actions wait in one queue, and a read must not hold up a save. */
export function dataRoute<Query extends z.ZodType<unknown, Record<string, unknown>>>(
  schema: Query,
  read: (actor: Actor, query: z.output<Query>) => unknown,
): (request: Request) => Promise<Response> {
  const run = action(schema, read);
  return async (request) => {
    const query = Object.fromEntries(new URL(request.url).searchParams) as z.input<Query>;
    return outcomeResponse(request, await run(query));
  };
}

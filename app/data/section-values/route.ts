import { z } from 'zod';
import { typeId } from '../../actions/action.ts';
import { dataRoute } from '../../data-route.ts';
import { runtime } from '../../runtime.ts';

/** What an open section polls, to learn of other people's saves. */
export const GET = dataRoute(
  z.object({ section: z.string(), scope: z.coerce.number().pipe(typeId), version: z.string() }),
  (actor, query) => runtime().form.valuesSince(runtime().shop, actor, query),
);

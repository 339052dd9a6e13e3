import { z } from 'zod';
import { typeId } from '../../actions/action.ts';
import { dataRoute } from '../../data-route.ts';
import { previewed, shopWith } from '../../preview.ts';
import { runtime } from '../../runtime.ts';

/** What an open section polls, to learn of other people's saves. */
export const GET = dataRoute(
  z.object({ ...previewed, section: z.string(), scope: z.coerce.number().pipe(typeId), version: z.string() }),
  async (actor, query) => runtime().form.valuesSince(await shopWith(actor, query.proposal), actor, query),
);

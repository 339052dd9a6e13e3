import { z } from 'zod';
import { typeId } from '../../actions/action.ts';
import { dataRoute } from '../../data-route.ts';
import { previewed, shopWith } from '../../preview.ts';
import { runtime } from '../../runtime.ts';

export const GET = dataRoute(
  z.object({ ...previewed, path: z.string(), scope: z.coerce.number().pipe(typeId) }),
  async (actor, query) => runtime().form.listOverrides(await shopWith(actor, query.proposal), actor, query),
);

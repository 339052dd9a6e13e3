import { z } from 'zod';
import { dataRoute } from '../../../data-route.ts';
import { runtime } from '../../../runtime.ts';

export const GET = dataRoute(z.object({ q: z.string() }), (actor, { q }) =>
  runtime().search.findOverrides(runtime().shop, actor, q),
);

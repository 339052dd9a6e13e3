import { z } from 'zod';
import { dataRoute } from '../../../data-route.ts';
import { runtime } from '../../../runtime.ts';

export const GET = dataRoute(z.object({ revision: z.coerce.number().pipe(z.int32()) }), (actor, { revision }) =>
  runtime().link.progressOf(runtime().shop, actor, revision),
);

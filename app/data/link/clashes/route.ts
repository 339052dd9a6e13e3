import { z } from 'zod';
import { dataRoute } from '../../../data-route.ts';
import { runtime } from '../../../runtime.ts';

export const GET = dataRoute(z.object({ section: z.string() }), (actor, { section }) =>
  runtime().link.clashesOfSection(runtime().shop, actor, section),
);

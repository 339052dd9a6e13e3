'use server';

import { z } from 'zod';
import { runtime } from '../runtime.ts';
import { action, typeId } from './action.ts';

const Choice = z.object({ path: z.string(), scope: typeId, id: z.int(), keep: z.enum(['here', 'magento']) });

export const resolveClash = action(Choice, (actor, choice) =>
  runtime().link.resolveClash(runtime().shop, actor, choice),
);

export const resumeLink = action(z.object({ keep: z.enum(['both', 'here', 'magento']) }), (actor, { keep }) =>
  runtime().link.resumeLink(runtime().shop, actor, keep),
);

export const refreshPages = action(z.object({}), (actor) => runtime().link.refreshPages(runtime().shop, actor));

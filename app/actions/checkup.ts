'use server';

import { z } from 'zod';
import { runtime } from '../runtime.ts';
import { action, typeId } from './action.ts';

const finding = z.object({ rule: z.string(), path: z.string(), scope: typeId });

export const acceptFinding = action(finding.extend({ reason: z.string(), mark: z.string() }), async (actor, input) => {
  await runtime().checkup.acceptFindings(runtime().shop, actor, input);
});

export const reopenFinding = action(finding, async (actor, input) => {
  await runtime().checkup.reopenFindings(runtime().shop, actor, input);
});

'use server';

import { cookies } from 'next/headers';
import { z } from 'zod';
import { shopWith } from '../preview.ts';
import { runtime } from '../runtime.ts';
import { action, typeId } from './action.ts';
import { change, proposalId } from './change.ts';

const text = z.string().max(100_000);
const time = z.string().max(100);
const step = z.object({ id: proposalId, version: z.int() });
const times = z.object({ at: time, until: time, zone: time });
const rows = step.extend({
  rows: z
    .array(z.object({ path: z.string(), scope: typeId }))
    .max(1000)
    .optional(),
  baseRevision: z.int(),
});
const rule = z.object({ sections: z.array(text).min(1, 'Choose a section.').max(1000) });

export const moveProposal = action(
  step.extend({ move: z.enum(['submit', 'approve', 'reject', 'withdraw']), comment: text }),
  (actor, { move, ...request }) => runtime().proposals[`${move}Proposal`](runtime().shop, actor, request),
);

export const applyProposal = change(step, async (shop, actor, request) => {
  await runtime().proposals.applyProposal(shop, actor, request);
});

export const endProposal = change(step, async (shop, actor, request) => {
  await runtime().proposals.endProposal(shop, actor, request);
});

export const commentOnProposal = action(z.object({ id: proposalId, comment: text }), (actor, request) =>
  runtime().proposals.commentOnProposal(runtime().shop, actor, request),
);

export const renameProposal = action(z.object({ id: proposalId, title: text }), (actor, request) =>
  runtime().proposals.renameProposal(runtime().shop, actor, request),
);

export const settleChanges = action(rows.extend({ verb: z.enum(['confirm', 'drop']) }), (actor, { verb, ...request }) =>
  runtime().proposals[`${verb}Changes`](runtime().shop, actor, request),
);

export const readTimes = action(times, async (_actor, { at, until, zone }) => {
  const { readTime } = runtime().proposals;
  return { at: await readTime(at, zone, 'at'), until: until ? await readTime(until, zone, 'until') : undefined };
});

export const scheduleProposal = action(step.extend(times.shape), (actor, request) =>
  runtime().proposals.scheduleProposal(runtime().shop, actor, request),
);

export const unscheduleProposal = action(step, (actor, request) =>
  runtime().proposals.unscheduleProposal(runtime().shop, actor, request),
);

/** Null ends the preview. Setting a cookie also has the shell drawn anew, which drops the pages that were fetched ahead. */
export const setPreview = action(z.object({ id: proposalId.nullable() }), async (actor, { id }) => {
  const jar = await cookies();
  const { PREVIEW_COOKIE } = runtime().proposals;
  if (id === null) return void jar.delete(PREVIEW_COOKIE);
  await shopWith(actor, id);
  jar.set(PREVIEW_COOKIE, String(id), { httpOnly: true, sameSite: 'lax', path: '/' });
});

export const requireApproval = action(rule.extend({ websites: z.array(typeId).max(10_000) }), (actor, request) =>
  runtime().config.requireApproval(runtime().shop, actor, request),
);

export const liftApproval = action(
  rule.extend({ websites: z.array(typeId.nullable()).max(10_000) }),
  (actor, request) => runtime().config.liftApproval(runtime().shop, actor, request),
);

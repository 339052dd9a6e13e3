'use server';

import { z } from 'zod';
import { runtime } from '../runtime.ts';
import { action, typeId } from './action.ts';

/** Far above the largest real section, and the largest real shop. */
const MOST = 20_000;

const path = z.string().max(1000);
// Its size is checked on the write path, which says so at the field.
const value = z.string().nullable();
const edits = z
  .discriminatedUnion('kind', [
    z.object({ path, kind: z.literal('set'), value }),
    z.object({ path, kind: z.enum(['inherit', 'copy']) }),
  ])
  .array()
  .max(MOST);

export const saveSection = action(
  z.object({
    section: path,
    scope: typeId,
    edits,
    baseRevision: z.int(),
    version: z.string().max(200),
    note: z.string().optional(),
  }),
  (actor, input) => runtime().form.saveSection(runtime().shop, actor, input),
);

export const reviewEdits = action(z.object({ scope: typeId, edits }), (actor, input) =>
  runtime().form.reviewEdits(runtime().shop, actor, input),
);

export const loadChoices = action(
  z.object({ path, scope: typeId, edits: z.tuple([path, value]).array().max(MOST) }),
  (actor, input) => runtime().form.loadChoices(runtime().shop, actor, input),
);

export const removeOverrides = action(
  z.object({ storagePath: path, scopes: typeId.array().max(MOST), baseRevision: z.int() }),
  async (actor, { storagePath, scopes, baseRevision }) => {
    const { shop, config } = runtime();
    await config.save(shop, actor, { unset: scopes.map((scope) => ({ path: storagePath, scope })), baseRevision });
  },
);

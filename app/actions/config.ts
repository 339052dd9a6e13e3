'use server';

import { z } from 'zod';
import { runtime } from '../runtime.ts';
import { action, typeId } from './action.ts';
import { edits, MOST, path, value } from './edits.ts';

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

'use server';

import { z } from 'zod';
import { previewed, shopWith } from '../preview.ts';
import { runtime } from '../runtime.ts';
import { action, typeId } from './action.ts';
import { change } from './change.ts';
import { edits, MOST, path, value } from './edits.ts';

export const reviewEdits = action(z.object({ scope: typeId, edits, ...previewed }), async (actor, input) =>
  runtime().form.reviewEdits(await shopWith(actor, input.proposal), actor, input),
);

export const loadChoices = action(
  z.object({ path, scope: typeId, edits: z.tuple([path, value]).array().max(MOST), ...previewed }),
  async (actor, input) => runtime().form.loadChoices(await shopWith(actor, input.proposal), actor, input),
);

export const removeOverrides = change(
  z.object({ storagePath: path, scopes: typeId.array().max(MOST), baseRevision: z.int() }),
  async (shop, actor, { storagePath, scopes, baseRevision }) => {
    await runtime().config.save(shop, actor, {
      unset: scopes.map((scope) => ({ path: storagePath, scope })),
      baseRevision,
    });
  },
);

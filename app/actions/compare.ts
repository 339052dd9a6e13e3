'use server';

import { z } from 'zod';
import { runtime } from '../runtime.ts';
import { action, typeId } from './action.ts';

const edit = z.union([
  z.object({ kind: z.literal('set'), value: z.string().nullable() }),
  z.object({ kind: z.enum(['inherit', 'copy']) }),
]);

const arrangedFor = typeId.optional();

const copy = z.object({
  paths: z.array(z.string()).max(10_000),
  from: typeId,
  to: z.array(typeId).max(20_000),
  arrangedFor,
});

export const saveCell = action(
  z.object({ path: z.string(), scope: typeId, arrangedFor, edit, baseRevision: z.int() }),
  (actor, input) => runtime().form.saveCell(runtime().shop, actor, input),
);

export const previewCopy = action(copy, (actor, input) => runtime().form.previewCopy(runtime().shop, actor, input));

export const copyValues = action(copy.extend({ seal: z.string() }), (actor, input) =>
  runtime().form.copyValues(runtime().shop, actor, input),
);

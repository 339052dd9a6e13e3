'use server';

import { z } from 'zod';
import { runtime } from '../runtime.ts';
import { action, typeId } from './action.ts';

export const pressButton = action(
  z.object({ field: z.string(), scope: typeId, edits: z.record(z.string(), z.string().nullable()).optional() }),
  (actor, press) => {
    const { shop, config } = runtime();
    return config.pressButton(shop, actor, press);
  },
);

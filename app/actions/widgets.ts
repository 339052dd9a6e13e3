'use server';

import { z } from 'zod';
import { runtime } from '../runtime.ts';
import { action } from './action.ts';

export const buildDirective = action(
  z.object({ id: z.string(), values: z.array(z.tuple([z.string(), z.string()]).readonly()).max(1000) }),
  (actor, input) => {
    const { shop, widgets } = runtime();
    return widgets.buildDirective(shop, actor, input);
  },
);

export const openDirective = action(z.string(), (actor, text) => {
  const { shop, widgets } = runtime();
  return widgets.openDirective(shop, actor, text);
});

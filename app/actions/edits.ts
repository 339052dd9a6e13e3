import { z } from 'zod';

/** Far above the largest real section, and the largest real shop. */
export const MOST = 20_000;

export const path = z.string().max(1000);
// Its size is checked on the write path, which says so at the field.
export const value = z.string().nullable();
export const edits = z
  .discriminatedUnion('kind', [
    z.object({ path, kind: z.literal('set'), value }),
    z.object({ path, kind: z.enum(['inherit', 'copy']) }),
  ])
  .array()
  .max(MOST);

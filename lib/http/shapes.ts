import { z } from 'zod';

export const revision = z.int().min(0);
export const value = z.string().nullable();
export const scopeType = z.enum(['default', 'websites', 'stores']);
export const flag = z.stringbool({ truthy: ['true', '1', ''], falsy: ['false', '0'] });

export function count(max: number): z.ZodType<number, string> {
  return z.string().regex(/^\d+$/, 'Expected a whole number').transform(Number).pipe(z.int().min(1).max(max));
}

export const proposalQuery = z.object({
  proposal: count(2 ** 31 - 1)
    .optional()
    .describe("A proposal's id: the values as they would be with it. Its secrets stay masked."),
});

export const scopeQuery = z.object({
  website: z.string().optional().describe("A website's code. With neither this nor `store`, the scope is default."),
  store: z.string().optional().describe("A store view's code."),
});

export const revealQuery = z.object({
  reveal: flag.default(false).describe('`true` gives secrets in clear, to a token with that right.'),
});

export const origin = z
  .object({ scope: scopeType, code: z.string().nullable(), source: z.enum(['system', 'database', 'file', 'variable']) })
  .nullable()
  .describe('Where the value comes from. Null for a field that has none.');

const named = z.object({ id: z.int(), code: z.string(), name: z.string(), sortOrder: z.number() });

export const storeList = z.object({
  websites: z.array(named.extend({ defaultGroupId: z.int(), isDefault: z.boolean() })),
  groups: z.array(named.extend({ websiteId: z.int(), defaultViewId: z.int(), rootCategoryId: z.int() })),
  stores: z.array(named.extend({ websiteId: z.int(), groupId: z.int(), isActive: z.boolean() })),
});

export const problem = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  code: z.string(),
  detail: z.string(),
  errors: z.array(z.object({ path: z.string(), message: z.string() })).optional(),
});

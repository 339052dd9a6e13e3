import { z } from 'zod';
import { type Actor, canReach, canUse } from '../../access/index.ts';
import { canAccessSection, MASK, type ShopState } from '../../config/index.ts';
import { looksEncrypted } from '../../secrets/index.ts';
import { selectRows } from '../export/select-rows.ts';

const scope = z.object({ scope: z.enum(['default', 'websites', 'stores']), code: z.string().nullable() });
const listed = z.looseObject({ id: z.string(), name: z.string() });
const named = <Shape extends z.ZodRawShape>(shape: Shape) => z.array(listed.extend(shape)).optional();

/** What one storescope tells another that promotes from it. */
export const SavedValues = z.object({
  revision: z.int(),
  scopes: z.array(scope).describe('Those that the token may read.'),
  sections: z.array(z.string()).nullable().describe('Those that the token may read; null for all.'),
  rows: z.array(scope.extend({ path: z.string(), value: z.string().nullable(), isSecret: z.boolean().optional() })),
  lists: z
    .object({
      pages: named({ identifier: z.string() }),
      blocks: named({ identifier: z.string() }),
      groups: named({}),
      taxClasses: named({ type: z.string() }),
      templates: named({}),
      themes: named({ path: z.string() }),
      regions: named({ country: z.string(), codes: z.array(z.string()) }),
    })
    .describe("What the ids in values stand for, as far as the shop's tables are known."),
});

/** Secrets are in clear for an actor who has that right and asks, and masked otherwise. */
export function savedValues(shop: ShopState, actor: Actor, { reveal }: { readonly reveal: boolean }): unknown {
  const { snapshot, keys } = shop;
  const { schema, stores, revision, lists = {} } = snapshot;
  const { rows } = selectRows(shop, actor, { secrets: true, sensitive: true });
  const sections = schema.declared.sections.map(({ id }) => id);
  return {
    revision,
    scopes: stores.scopes
      .filter((each) => canReach(actor, stores, each))
      .map((each) => stores.describe(each))
      .map(({ type, code }) => ({ scope: type, code })),
    sections: canUse(actor, null, 'read')
      ? null
      : sections.filter((id) => canAccessSection(snapshot, actor, id, 'read')),
    rows: rows
      .filter((row) => stores.has(row.scope))
      .map(({ type, code, path, value }) => {
        const row = { scope: type, code: code || null, path, value };
        if (!value || !(schema.secretPaths.has(path) || looksEncrypted(value))) return row;
        return { ...row, isSecret: true, value: (reveal && actor.rights.reveal && keys.decrypt(value)) || MASK };
      }),
    lists: SavedValues.shape.lists.parse(lists),
  };
}

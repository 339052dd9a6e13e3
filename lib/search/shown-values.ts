import type { Actor } from '../access/index.ts';
import { modelContext, type Shop } from '../config/index.ts';
import { displayValue } from '../form/index.ts';
import type { Field } from '../schema/index.ts';
import { DEFAULT_SCOPE, type TypeID } from '../scope/index.ts';

type Show = (scope: TypeID, stored: string) => Promise<string>;

/**
 * For one search: gives a field's values as an admin reads them. Undefined when it has no options, and so no labels.
 * A value may stand in a thousand store views, so each is looked up once unless the list depends on other settings.
 */
export async function shownValues(shop: Shop, actor: Actor, field: Field): Promise<Show | undefined> {
  const list = await shop.snapshot.schema.options(field, modelContext(shop, DEFAULT_SCOPE));
  if (!list) return undefined;
  const known = new Map<string, string>();
  return async (scope, stored) => {
    const shown = known.get(stored) ?? (await displayValue(shop, actor, field.storagePath, scope, stored));
    if (list.dependsOn.length === 0) known.set(stored, shown);
    return shown;
  };
}

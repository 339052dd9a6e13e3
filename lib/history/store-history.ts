import { type Actor, canUse, Resource } from '../access/index.ts';
import type { Shop } from '../config/index.ts';
import type { Query } from '../db/index.ts';
import { type TypeID, websiteScope } from '../scope/index.ts';
import { type ScopeName, type StoreChange, type StoreTree, scopeOfChange } from '../stores/index.ts';

export function seesStores(actor: Actor): boolean {
  return actor.rights.scopes === null && canUse(actor, Resource.stores, 'read');
}

/** Every change of the stores, by revision, oldest first. */
export async function readStoreChanges(query: Query): Promise<Map<number, StoreChange[]>> {
  const rows = await query<{ id: number; store_changes: string }>(
    'SELECT id, store_changes FROM revision WHERE store_changes IS NOT NULL ORDER BY id',
  );
  return new Map(rows.map((row) => [row.id, JSON.parse(row.store_changes) as StoreChange[]]));
}

/** Whether a change is of that website or store view, or of what lay or came to lie in that website. */
export function concerns(change: StoreChange, scope: TypeID): boolean {
  if (scopeOfChange(change) === scope) return true;
  if (change.level === 'website') return false;
  return [change.before, change.after].some((item) => item && websiteScope(item.websiteId) === scope);
}

/** A website's store views, and those that `changes` deleted from it. Any other scope has none. */
export function storeViewsOf(stores: StoreTree, scope: TypeID, changes: readonly StoreChange[]): TypeID[] {
  const deleted = changes
    .filter((change) => change.level === 'view' && !change.after && concerns(change, scope))
    .flatMap((change) => scopeOfChange(change) ?? [])
    .filter((view) => view !== scope && !stores.has(view));
  return [...(stores.describe(scope).type === 'websites' ? stores.below(scope) : []), ...deleted];
}

/** The website or store view that last had a code which none has today. */
export async function findDeletedScope(
  { db, snapshot: { stores } }: Shop,
  actor: Actor,
  { website, store }: { website?: string | undefined; store?: string | undefined },
): Promise<ScopeName | undefined> {
  const [type, level] = store === undefined ? (['websites', 'website'] as const) : (['stores', 'view'] as const);
  const code = (store ?? website)?.toLowerCase();
  if (code === undefined || stores.find(type, code) !== undefined || !seesStores(actor)) return undefined;
  const deletion = [...(await db.reading(readStoreChanges)).values()]
    .flat()
    .findLast((change) => change.level === level && !change.after && change.before?.code.toLowerCase() === code);
  const id = deletion && scopeOfChange(deletion);
  if (!deletion?.before || id === undefined || stores.has(id)) return undefined;
  return { id, type, code: deletion.before.code, name: `${deletion.before.name} (deleted)` };
}

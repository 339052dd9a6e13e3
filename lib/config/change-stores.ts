import { type Actor, Resource, requireShopWide } from '../access/index.ts';
import { Refusal } from '../refusal/index.ts';
import { isUntouched, type StoreTree, withSampleStores } from '../stores/index.ts';
import { type Committed, commit } from './commit.ts';
import type { Shop } from './shop.ts';

/** Applies an edit to the newest stores, as a revision. The rows of a deleted store go with it, into history. */
export async function changeStores(
  shop: Shop,
  actor: Actor,
  edit: (stores: StoreTree) => StoreTree,
  note?: string,
): Promise<Committed> {
  requireShopWide(actor, Resource.stores, 'write', 'change stores');
  return commit(shop, actor, ({ stores }) => ({ kind: 'stores', note, writes: [], stores: edit(stores) }));
}

export function addSampleStores(shop: Shop, actor: Actor): Promise<Committed> {
  const edit = (stores: StoreTree): StoreTree => {
    if (!isUntouched(stores))
      throw new Refusal('invalid', 'This shop has stores of its own, so the sample stores were not added.');
    return withSampleStores(stores);
  };
  return changeStores(shop, actor, edit, 'Sample stores');
}

import { type Actor, canReach } from '../../access/index.ts';
import { storeScope, websiteScope } from '../../scope/index.ts';
import type { StoreGroup, StoreView, Website } from '../../stores/index.ts';
import type { Snapshot } from '../read/snapshot.ts';

export interface StoreList {
  readonly websites: readonly Website[];
  readonly groups: readonly StoreGroup[];
  readonly stores: readonly StoreView[];
}

/** What the actor's role covers, with the groups and websites that those store views belong to. */
export function listStores({ stores: tree }: Snapshot, actor: Actor): StoreList {
  const covers = (websiteId: number): boolean => canReach(actor, tree, websiteScope(websiteId));
  const stores = tree.views.filter(({ id }) => canReach(actor, tree, storeScope(id)));
  const groupIds = new Set(stores.map(({ groupId }) => groupId));
  const websiteIds = new Set(stores.map(({ websiteId }) => websiteId));
  return {
    websites: tree.websites.filter(({ id }) => websiteIds.has(id) || covers(id)),
    groups: tree.groups.filter(({ id, websiteId }) => groupIds.has(id) || covers(websiteId)),
    stores,
  };
}

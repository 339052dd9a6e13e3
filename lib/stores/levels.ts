import type { Level } from './check-stores.ts';
import type { Stores } from './store-tree.ts';

export interface Item {
  readonly id: number;
  readonly code: string;
  readonly name: string;
  readonly sortOrder: number;
}

export function patched<Own extends Item>(
  items: readonly Own[],
  id: number,
  patch: Partial<Own> | Partial<Item>,
): Own[] {
  return items.map((item) => (item.id === id ? { ...item, ...patch } : item));
}

/** The stores with the items of one level replaced. */
export function mapLevel(
  stores: Stores,
  level: Level,
  map: <Own extends Item>(items: readonly Own[]) => readonly Own[],
): Stores {
  if (level === 'website') return { ...stores, websites: map(stores.websites) };
  return level === 'group' ? { ...stores, groups: map(stores.groups) } : { ...stores, views: map(stores.views) };
}

/** The items that share this one's parent, itself among them, in order. */
export function siblingsOf({ websites, groups, views }: Stores, level: Level, id: number): readonly Item[] {
  if (level === 'website') return websites;
  if (level === 'group') {
    const parent = groups.find((group) => group.id === id)?.websiteId;
    return groups.filter(({ websiteId }) => websiteId === parent);
  }
  const parent = views.find((view) => view.id === id)?.groupId;
  return views.filter(({ groupId }) => groupId === parent);
}

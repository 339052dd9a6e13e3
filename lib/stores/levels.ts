import { Refusal } from '../refusal/index.ts';
import type { Stores } from './store-tree.ts';

export type Level = 'website' | 'group' | 'view';

export const LEVEL_NAMES: Readonly<Record<Level, string>> = {
  website: 'website',
  group: 'store group',
  view: 'store view',
};

/** What a website, a store group and a store view have in common. */
export interface Item {
  readonly id: number;
  readonly code: string;
  readonly name: string;
  readonly sortOrder: number;
}

export function itemsOf({ websites, groups, views }: Stores, level: Level): readonly Item[] {
  return { website: websites, group: groups, view: views }[level];
}

export function findStore<Own extends Item>(items: readonly Own[], level: Level, code: string): Own {
  const found = items.find((item) => item.code.toLowerCase() === code.toLowerCase());
  if (!found) throw new Refusal('not-found', `There is no ${LEVEL_NAMES[level]} with the code "${code}".`);
  return found;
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

import { isDeepStrictEqual } from 'node:util';
import type { Level } from './levels.ts';
import type { StoreGroup, Stores, StoreView, Website } from './store-tree.ts';

interface ChangeOf<Name extends Level, Item> {
  readonly level: Name;
  readonly id: number;
  /** Null where it did not exist. */
  readonly before: Item | null;
  readonly after: Item | null;
}

export type StoreChange = ChangeOf<'website', Website> | ChangeOf<'group', StoreGroup> | ChangeOf<'view', StoreView>;

function changesOf<Name extends Level, Item extends { id: number }>(
  level: Name,
  before: readonly Item[],
  after: readonly Item[],
): ChangeOf<Name, Item>[] {
  const [old, current] = [
    new Map(before.map((item) => [item.id, item])),
    new Map(after.map((item) => [item.id, item])),
  ];
  return [...new Set([...old.keys(), ...current.keys()])]
    .map((id) => ({ level, id, before: old.get(id) ?? null, after: current.get(id) ?? null }))
    .filter((change) => !isDeepStrictEqual(change.before, change.after));
}

export function diffStores(before: Stores, after: Stores): StoreChange[] {
  return [
    ...changesOf('website', before.websites, after.websites),
    ...changesOf('group', before.groups, after.groups),
    ...changesOf('view', before.views, after.views),
  ];
}

/** The stores with each changed item put back as it was. They still need settling. */
export function withoutChanges(stores: Stores, changes: readonly StoreChange[]): Stores {
  function undo<Item extends { id: number }>(
    items: readonly Item[],
    own: readonly { id: number; before: Item | null }[],
  ): Item[] {
    const ids = new Set(own.map(({ id }) => id));
    return [...items.filter(({ id }) => !ids.has(id)), ...own.flatMap(({ before }) => before ?? [])];
  }
  return {
    websites: undo(
      stores.websites,
      changes.filter((change) => change.level === 'website'),
    ),
    groups: undo(
      stores.groups,
      changes.filter((change) => change.level === 'group'),
    ),
    views: undo(
      stores.views,
      changes.filter((change) => change.level === 'view'),
    ),
    lastIds: stores.lastIds,
  };
}

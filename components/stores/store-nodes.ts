import type { StoresOverview } from '../../lib/config/index.ts';
import { storeScope, websiteScope } from '../../lib/scope/index.ts';
import type { Level } from '../../lib/stores/index.ts';
import { fold } from '../../lib/text/fold.ts';

/** A website, group or store view as one line of the page. */
export interface StoreNode {
  readonly key: string;
  readonly level: Level;
  readonly id: number;
  readonly code: string;
  readonly name: string;
  readonly sortOrder: number;
  readonly isDefault: boolean;
  readonly isActive: boolean;
  readonly rootCategoryId?: number;
  /** How many values it overrides; a group can hold none. */
  readonly rowCount?: number;
  readonly parent?: StoreNode;
  /** Among its siblings, from 1. */
  readonly position: number;
  readonly isLast: boolean;
  readonly childCount: number;
}

function byParent<Item>(items: readonly Item[], parentOf: (item: Item) => number): (id: number) => readonly Item[] {
  const children = new Map<number, Item[]>(items.map((item) => [parentOf(item), []]));
  for (const item of items) children.get(parentOf(item))?.push(item);
  return (id) => children.get(id) ?? [];
}

function placed<Item extends { id: number }>(
  level: Level,
  item: Item,
  index: number,
  siblings: readonly Item[],
): Item & Pick<StoreNode, 'key' | 'level' | 'position' | 'isLast'> {
  return { ...item, key: `${level}-${item.id}`, level, position: index + 1, isLast: index === siblings.length - 1 };
}

/** The whole tree, each parent before its children. */
export function nodesOf({ websites, groups, views, rowCounts }: StoresOverview): StoreNode[] {
  const groupsOf = byParent(groups, (group) => group.websiteId);
  const viewsOf = byParent(views, (view) => view.groupId);
  return websites.flatMap((website, ...place) => {
    const websiteNode: StoreNode = {
      ...placed('website', website, ...place),
      isActive: true,
      rowCount: rowCounts[websiteScope(website.id)] ?? 0,
      childCount: groupsOf(website.id).length,
    };
    const below = groupsOf(website.id).flatMap((group, ...place) => {
      const groupNode: StoreNode = {
        ...placed('group', group, ...place),
        isDefault: group.id === website.defaultGroupId,
        isActive: true,
        parent: websiteNode,
        childCount: viewsOf(group.id).length,
      };
      const viewNodes = viewsOf(group.id).map((view, ...place) => ({
        ...placed('view', view, ...place),
        isDefault: view.id === group.defaultViewId,
        rowCount: rowCounts[storeScope(view.id)] ?? 0,
        parent: groupNode,
        childCount: 0,
      }));
      return [groupNode, ...viewNodes];
    });
    return [websiteNode, ...below];
  });
}

function ancestorsOf({ parent }: StoreNode): StoreNode[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** A search shows each match with what lies above and below it, folded or not. */
export function visibleNodes(nodes: readonly StoreNode[], query: string, folded: ReadonlySet<string>): StoreNode[] {
  if (query.trim() === '') return nodes.filter((node) => !ancestorsOf(node).some(({ key }) => folded.has(key)));
  const words = fold(query).trim().split(/\s+/);
  const matches = nodes.filter((node) => {
    const text = fold([node, ...ancestorsOf(node)].map(({ name, code }) => `${name} ${code}`).join(' '));
    return words.every((word) => text.includes(word));
  });
  const shown = new Set(matches.flatMap((node) => [node, ...ancestorsOf(node)]));
  return nodes.filter((node) => shown.has(node));
}

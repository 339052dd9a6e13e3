import type { Actor } from '../access/index.ts';
import type { Change, Shop } from '../config/index.ts';
import type { Value } from '../schema/index.ts';
import { LEVEL_NAMES, type StoreChange, type StoreTree } from '../stores/index.ts';
import { displayValue } from './display-value.ts';
import type { ScopeView } from './section-view.ts';
import { wordingFor } from './wording.ts';

/** A row's value as an admin reads it. Undefined is no row, and null is NULL. */
export type ShownValue = string | null | undefined;

export interface ChangeView {
  readonly path: string;
  readonly scope: ScopeView;
  /** Absent for a path that no module declares. */
  readonly field?: { readonly path: string; readonly label: string } | undefined;
  readonly before: ShownValue;
  readonly after: ShownValue;
}

const MAX_SHOWN = 2000;

/** Changes with their fields' labels and their options' labels, and with secrets masked. `stores` names scopes that are yet to be. */
export async function describeChanges(
  shop: Shop,
  actor: Actor,
  changes: readonly Change[],
  stores?: StoreTree,
): Promise<ChangeView[]> {
  const { snapshot } = shop;
  const wording = await wordingFor(shop, actor);
  const views: ChangeView[] = [];
  for (const { path, scope, before, after } of changes) {
    async function shown(value: Value | undefined): Promise<ShownValue> {
      const text = value && (await displayValue(shop, actor, path, scope, value));
      return text && text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
    }
    const [field] = snapshot.schema.fieldsAt(path);
    views.push({
      path,
      scope: (stores?.has(scope) ? stores : snapshot.stores).describe(scope),
      field: field && { path: field.path, label: wording.label(field) },
      before: await shown(before),
      after: await shown(after),
    });
  }
  return views;
}

const PROPERTIES: Readonly<Record<string, string>> = {
  code: 'code',
  name: 'name',
  sortOrder: 'position',
  websiteId: 'website',
  groupId: 'store group',
  isActive: 'enabled state',
  isDefault: 'default state',
  defaultGroupId: 'default store group',
  defaultViewId: 'default store view',
  rootCategoryId: 'root category',
};

export function describeStoreChange({ level, before, after }: StoreChange): string {
  const item = after ?? before;
  const named = `${LEVEL_NAMES[level]} ${item?.name} (${item?.code})`;
  if (!before || !after) return `${after ? 'Add' : 'Delete'} the ${named}`;
  const old = new Map<string, unknown>(Object.entries(before));
  const differing = Object.entries(after)
    .filter(([property, value]) => old.get(property) !== value)
    .map(([property]) =>
      property === 'name' || property === 'code' ? `${property}, from “${before[property]}”` : PROPERTIES[property],
    );
  return `Change the ${named}: ${differing.join('; ')}`;
}

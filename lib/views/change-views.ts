import type { Actor } from '../access/index.ts';
import { type Change, type Effects, previewStores, type Shop, type StoresPreview } from '../config/index.ts';
import { startPace } from '../pace/index.ts';
import type { Value } from '../schema/index.ts';
import {
  LEVEL_NAMES,
  type StoreChange,
  type StoreEdit,
  type StoreGroup,
  type Stores,
  type StoreTree,
  type StoreView,
  type Website,
} from '../stores/index.ts';
import type { ScopeView } from './scope-choices.ts';
import { displayValue } from './wording/display-value.ts';
import { wordingFor } from './wording/wording.ts';

/** A row's value as an admin reads it. Undefined is no row, and null is NULL. */
export type ShownValue = string | null | undefined;

export interface ChangeView {
  readonly path: string;
  readonly scope: ScopeView;
  /** Absent for a path that no module declares. */
  readonly field?: { readonly path: string; readonly label: string } | undefined;
  readonly before: ShownValue;
  readonly after: ShownValue;
  /** What applies on the side that has no row, where that is known. */
  readonly inherited?: ShownValue;
  /** It is known that nothing applies there. */
  readonly inheritsNothing?: true;
}

/** What was looked up for the side that has no row, which may be no value. */
type Inherited = { readonly value: Value | undefined };

const MAX_SHOWN = 2000;

/** Changes with their fields' labels and their options' labels, and with secrets masked. `stores` names scopes that are yet to be. */
export async function describeChanges(
  shop: Shop,
  actor: Actor,
  changes: readonly (Change & { readonly inherited?: Inherited | undefined })[],
  stores?: StoreTree,
): Promise<ChangeView[]> {
  const { snapshot } = shop;
  const wording = await wordingFor(shop, actor);
  const views: ChangeView[] = [];
  const pace = startPace();
  for (const { path, scope, before, after, inherited } of changes) {
    await pace();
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
      ...(inherited &&
        (inherited.value === undefined ? { inheritsNothing: true } : { inherited: await shown(inherited.value) })),
    });
  }
  return views;
}

/** The first changes of a list that the actor may read, and how long the whole of it is. */
export interface SomeChanges extends Omit<Effects, 'listed'> {
  readonly listed: readonly ChangeView[];
}

export interface StoreEditPreview extends Pick<StoresPreview, 'deleted' | 'roles'> {
  readonly removed: SomeChanges;
  readonly changed: SomeChanges;
}

/** What an edit of the stores would do to values, with the labels that their fields give them. */
export async function previewStoreEdit(shop: Shop, actor: Actor, edit: StoreEdit): Promise<StoreEditPreview> {
  const { removed, changed, ...rest } = await previewStores(shop, actor, edit);
  async function described({ listed, ...counts }: Effects): Promise<SomeChanges> {
    const changes = listed.map((effect) => ({ ...effect, scope: effect.scope.id }));
    return { ...counts, listed: await describeChanges(shop, actor, changes) };
  }
  return { ...rest, removed: await described(removed), changed: await described(changed) };
}

type Property = Exclude<keyof (Website & StoreGroup & StoreView), 'id'>;

type Phrase = (before: unknown, after: unknown, stores: Stores) => string;

function nameIn(items: readonly { id: number; name: string }[], id: unknown): string {
  const found = items.find((item) => item.id === id);
  return found ? `“${found.name}”` : `${id} (deleted)`;
}

const PHRASES: Readonly<Record<Property, Phrase>> = {
  name: (_, name) => `rename it to “${name}”`,
  code: (_, code) => `give it the code “${code}”`,
  websiteId: (_, id, { websites }) => `move it to the website ${nameIn(websites, id)}`,
  groupId: (_, id, { groups }) => `move it to the store group ${nameIn(groups, id)}`,
  isActive: (_, isActive) => (isActive ? 'enable it' : 'disable it'),
  isDefault: (_, isDefault) => (isDefault ? 'make it the default' : 'let another be the default'),
  defaultGroupId: (_, id, { groups }) =>
    id ? `make the store group ${nameIn(groups, id)} its default` : 'leave it without a default store group',
  defaultViewId: (_, id, { views }) =>
    id ? `make the store view ${nameIn(views, id)} its default` : 'leave it without a default store view',
  sortOrder: (before, after) => `change its sort order from ${before} to ${after}`,
  rootCategoryId: (before, after) => `change its root category from ${before} to ${after}`,
};

/** A change of a store in words. `stores` gives the names of the parents and defaults that it mentions. */
export function describeStoreChange({ level, before, after }: StoreChange, stores: Stores): string {
  const item = before ?? after;
  const named = `${LEVEL_NAMES[level]} ${item?.name} (${item?.code})`;
  if (!before || !after) return `${after ? 'Add' : 'Delete'} the ${named}`;
  const [old, current] = [
    new Map<string, unknown>(Object.entries(before)),
    new Map<string, unknown>(Object.entries(after)),
  ];
  const phrases = Object.entries(PHRASES)
    .filter(([property]) => old.get(property) !== current.get(property))
    .map(([property, phrase]) => phrase(old.get(property), current.get(property), stores));
  return `Edit the ${named}: ${phrases.join('; ')}`;
}

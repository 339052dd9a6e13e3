import { type Actor, canReach } from '../../access/index.ts';
import { canAccessPath, listStores, masked, type Resolved, type ShopState, type Snapshot } from '../../config/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { fillPlaceholders } from '../../rules/index.ts';
import type { Value } from '../../schema/index.ts';
import { DEFAULT_SCOPE, idOf, type TypeID } from '../../scope/index.ts';

/** Someone who follows the shop. Viewers with the same key are sent the same bytes. */
export interface Viewer {
  readonly actor: Actor;
  readonly reveal: boolean;
  readonly key: string;
}

export interface Entry {
  readonly value: Value;
  /** Tells two secrets apart behind their masks. It is never sent. */
  readonly stored: Value;
}

export const BASE_URL_PATHS = ['web/unsecure/base_url', 'web/secure/base_url'];

export function hasPlaceholder(value: Value | undefined): boolean {
  return value?.includes('_base_url}}') ?? false;
}

export function viewerOf(actor: Actor, reveal: boolean): Viewer {
  if (reveal && !actor.rights.reveal)
    throw new Refusal('forbidden', 'Reading secrets in clear needs a token with that right.');
  return { actor, reveal, key: JSON.stringify([actor.rights, reveal]) };
}

export function scopeFields({ stores }: Snapshot, scope: TypeID): { scope: string; id: number; code: string | null } {
  const { type, code } = stores.describe(scope);
  return { scope: type, id: idOf(scope), code };
}

/** The paths above `a/b/c/d` at which a saved table hides the rows that config.xml has under it. */
function pathsAbove(path: string): string[] {
  const segments = path.split('/');
  return segments.slice(3).map((_, extra) => segments.slice(0, 3 + extra).join('/'));
}

/**
 * For each path, the scopes at which the viewer cannot take the parent's value, and what it reads there. So a follower
 * needs to know the fallback and nothing else: locks, placeholders and the limits of its rights are worked in.
 * `within` narrows it to some scopes and those below them.
 */
export function entryReader(
  { snapshot, keys }: ShopState,
  { actor, reveal }: Viewer,
  within?: ReadonlySet<TypeID>,
): (path: string) => Map<TypeID, Entry> {
  const { stores, schema, locks } = snapshot;
  const reaches = (scope: TypeID | undefined): scope is TypeID =>
    scope !== undefined && stores.has(scope) && canReach(actor, stores, scope);
  const inDefaults = (['websites', 'stores'] as const).flatMap((type) =>
    Object.keys(schema.defaults[type]).flatMap((code) => stores.find(type, code) ?? []),
  );
  const region = within && new Set([...within].flatMap((scope) => [scope, ...stores.below(scope)]));
  const isWithin = (scope: TypeID): boolean => region?.has(scope) ?? true;
  const always = [...(actor.rights.scopes ?? [DEFAULT_SCOPE]), ...inDefaults, ...(within ?? [])].filter(isWithin);
  const holdersIn = (byScope: ReadonlyMap<TypeID, unknown> = new Map()): TypeID[] =>
    region && region.size < byScope.size
      ? [...region].filter((scope) => byScope.has(scope))
      : [...byScope.keys()].filter(isWithin);
  const holdersOf = (path: string): TypeID[] => [snapshot.rowsOf(path), locks.byPath.get(path)].flatMap(holdersIn);

  function shown(path: string, found: Resolved | undefined, scope: TypeID): Value {
    const stored = found?.value ?? null;
    if (!stored) return stored;
    // One unreadable secret must not cost a storefront all of its other values.
    if (schema.secretPaths.has(path))
      return reveal && found?.row?.stamp.proposal === undefined
        ? (keys.reveal(stored) ?? null)
        : masked(schema, path, stored);
    return fillPlaceholders(stored, (base) => snapshot.resolve(base, scope)?.value ?? null);
  }

  return (path) => {
    const entries = new Map<TypeID, Entry>();
    if (!canAccessPath(snapshot, actor, path, 'read')) return entries;
    const candidates = new Set([...always, ...[path, ...pathsAbove(path)].flatMap(holdersOf)]);
    if ([...candidates].some((scope) => hasPlaceholder(snapshot.resolve(path, scope)?.value))) {
      for (const holder of BASE_URL_PATHS.flatMap(holdersOf)) candidates.add(holder);
    }
    for (const scope of candidates) {
      if (!reaches(scope)) continue;
      const found = snapshot.resolve(path, scope);
      const stored = found?.value ?? null;
      const value = shown(path, found, scope);
      const parent = stores.chain(scope)[1];
      const inherited = reaches(parent) ? shown(path, snapshot.resolve(path, parent), parent) : null;
      if (found?.scope === scope || value !== inherited) entries.set(scope, { value, stored });
    }
    return entries;
  };
}

/** All that the viewer may read, in a size that follows the overrides. */
export function snapshotDocument(state: ShopState, viewer: Viewer): object {
  const { snapshot } = state;
  const entriesOf = entryReader(state, viewer);
  const layers = new Map<TypeID, [string, Value][]>(snapshot.stores.scopes.map((scope) => [scope, []]));
  for (const path of snapshot.paths) {
    for (const [scope, { value }] of entriesOf(path)) layers.get(scope)?.push([path, value]);
  }
  const scopes = [...layers]
    .filter(([, values]) => values.length > 0)
    .map(([scope, values]) => ({ ...scopeFields(snapshot, scope), values: Object.fromEntries(values) }));
  return { revision: snapshot.revision, stores: listStores(snapshot, viewer.actor), scopes };
}

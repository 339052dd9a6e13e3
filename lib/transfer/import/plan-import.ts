import { type Actor, canReach, canUse, Resource } from '../../access/index.ts';
import {
  type Change,
  canAccessPath,
  changesOf,
  MASK,
  pathFault,
  type ShopState,
  type Snapshot,
  valueFault,
  type Write,
} from '../../config/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { DEFAULT_SCOPE, idOf, type TypeID } from '../../scope/index.ts';
import { KeyRing } from '../../secrets/index.ts';
import { diffStores, isUntouched, type StoreChange, type Stores, type StoreTree } from '../../stores/index.ts';
import type { Entry, Skipped, ValueFile } from '../../value-files/index.ts';
import { noSuchScope, scopeLocator } from './locate-scope.ts';
import { mergeStores } from './merge-stores.ts';
import { storedValue } from './stored-value.ts';
import { type TakenLists, takeLists, withThemeIds } from './take-lists.ts';

export interface ImportPlan extends Pick<TakenLists, 'lists' | 'listChanges'> {
  /** The stores as the import leaves them. */
  readonly stores: StoreTree;
  readonly storeChanges: readonly StoreChange[];
  /** Every row that the files name, changed or not. */
  readonly writes: readonly Write[];
  readonly changes: readonly Change[];
  readonly unchanged: number;
  readonly skipped: readonly Skipped[];
  /** About rows that are imported all the same. */
  readonly warnings: readonly Skipped[];
}

export function requireImporter(actor: Actor): void {
  if (!canUse(actor, Resource.transfer, 'write'))
    throw new Refusal('forbidden', 'Your role does not allow you to import settings.');
}

const mayChangeStores = (actor: Actor): boolean =>
  actor.rights.scopes === null && canUse(actor, Resource.stores, 'write');

function storesAfter(snapshot: Snapshot, actor: Actor, files: readonly ValueFile[], skipped: Skipped[]): StoreTree {
  const mayChange = mayChangeStores(actor);
  const isNew =
    isUntouched(snapshot.stores) &&
    [...snapshot.rows.values()].every((rows) => rows.size === 1 && rows.has(DEFAULT_SCOPE));
  let result = snapshot.stores;
  let start: Stores = isNew ? { websites: [], groups: [], views: [], lastIds: result.lastIds } : result;
  for (const { name, stores } of files) {
    if (stores && !mayChange)
      skipped.push({
        place: name,
        reason: 'Its stores and lists are left out: your role does not allow you to change stores.',
      });
    else if (stores) {
      result = mergeStores(start, stores, name);
      start = result;
    }
  }
  return result;
}

/** The last word on each row. */
function latestEntries(
  stores: StoreTree,
  files: readonly ValueFile[],
  skipped: Skipped[],
): Map<TypeID, Map<string, Entry>> {
  const latest = new Map<TypeID, Map<string, Entry>>();
  const brought = files.find((file) => file.stores)?.stores;
  for (const file of files) {
    const locate = scopeLocator(stores, file.stores ?? brought);
    for (const entry of file.entries) {
      const scope = locate(entry.scope);
      if (scope === undefined) skipped.push({ place: entry.place, path: entry.path, reason: noSuchScope(entry.scope) });
      else if (entry.order === 'keep') latest.get(scope)?.delete(entry.path);
      else latest.set(scope, (latest.get(scope) ?? new Map<string, Entry>()).set(entry.path, entry));
    }
  }
  return latest;
}

function reasonToSkip(
  snapshot: Snapshot,
  stores: StoreTree,
  actor: Actor,
  { path, value }: Entry,
  scope: TypeID,
): string | undefined {
  if (!canReach(actor, stores, scope) || !canAccessPath(snapshot, actor, path, 'write'))
    return 'Your role does not allow you to change this.';
  if (value === MASK && snapshot.schema.secretPaths.has(path)) return `${MASK} only stands for a hidden secret.`;
  return pathFault(path) ?? valueFault(value ?? null);
}

/** What importing the files would do. Later files win, and rows that no file names stay. */
export function planImport(shop: ShopState, actor: Actor, given: readonly ValueFile[]): ImportPlan {
  requireImporter(actor);
  const { snapshot } = shop;
  const { lists, listChanges, warnings: gaps } = takeLists(snapshot, mayChangeStores(actor) ? given : []);
  const files = given.map((file) => withThemeIds(file, lists));
  const skipped = files.flatMap((file) => file.skipped);
  const stores = storesAfter(snapshot, actor, files, skipped);
  const ringFile = files.findLast(({ keyRing }) => keyRing);
  const theirKeys = ringFile?.keyRing
    ? new KeyRing(ringFile.keyRing, { kind: 'locked-file', file: ringFile.name })
    : undefined;
  // A whole shop comes as it is: Magento keeps rows under its locks, and those below a lock decide reads.
  const isWholeShop = files.some((file) => file.stores) && canUse(actor, null, 'write') && actor.rights.scopes === null;

  const writes: Write[] = [];
  const warnings = [...files.flatMap((file) => file.warnings ?? []), ...gaps];
  for (const [scope, entries] of latestEntries(stores, files, skipped)) {
    for (const entry of entries.values()) {
      const { path, place } = entry;
      const refused = reasonToSkip(snapshot, stores, actor, entry, scope);
      const { value, isUnreadable } = refused
        ? { value: undefined, isUnreadable: false }
        : storedValue(shop, entry, scope, theirKeys);
      const isChange = value !== undefined && value !== snapshot.row(path, scope)?.value;
      const lock = isChange ? snapshot.lockOn(path, scope) : undefined;
      const reason =
        refused ??
        (value === entry.value ? undefined : valueFault(value ?? null)) ??
        (lock && !isWholeShop ? `It is locked by ${lock.name}.` : undefined);
      if (reason) {
        skipped.push({ place, path, reason });
        continue;
      }
      writes.push({ path, scope, value });
      if (!isChange) continue;
      if (lock)
        warnings.push({ place, path, reason: `It lies under a lock in ${lock.name}, and is kept as the shop has it.` });
      if (isUnreadable)
        warnings.push({
          place,
          path,
          reason:
            "It cannot be decrypted with this key ring. Import the shop's env.php along with it, or use the shop's keys.",
        });
      if (scope !== DEFAULT_SCOPE && idOf(scope) === 0)
        warnings.push({
          place,
          path,
          reason: "It belongs to Magento's admin scope 0: it is kept, and applies to no store.",
        });
    }
  }

  const changes = changesOf(snapshot, { writes, stores });
  const unchanged = writes.filter(({ path, scope, value }) => snapshot.row(path, scope)?.value === value).length;
  return {
    stores,
    storeChanges: diffStores(snapshot.stores, stores),
    lists,
    listChanges,
    writes,
    changes,
    unchanged,
    skipped,
    warnings,
  };
}

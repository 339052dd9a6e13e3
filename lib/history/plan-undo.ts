import { type Actor, canReach, Resource, requireShopWide } from '../access/index.ts';
import {
  type Change,
  canAccessPath,
  changesOf,
  isInClear,
  type Revision,
  readRevisions,
  refusalOf,
  requirePath,
  requireScope,
  requireWriter,
  type Shop,
  seal,
  type Target,
  type Write,
} from '../config/index.ts';
import { isRefusal, type Problem, Refusal } from '../refusal/index.ts';
import type { Value } from '../schema/index.ts';
import { idOf, type TypeID } from '../scope/index.ts';
import { type StoresUndone, type StoreTree, undoStoreChanges } from '../stores/index.ts';
import { storeViewsOf } from './store-history.ts';
import { BEYOND_UNDO, canUndo, scopesCarried } from './undo-rights.ts';

/** What to take back. */
export type Undo =
  /** A change set, or with `only` some of its fields. */
  | { readonly revision: number; readonly only?: readonly Target[] | undefined }
  /** The saved values as they stood after a revision: of one scope, or of all that the actor may change. */
  | Restore;

interface Restore {
  readonly restoreTo: number;
  readonly scope?: TypeID | undefined;
  /** Whether a website includes its store views. */
  readonly withStoreViews?: boolean | undefined;
}

export interface UndoPlan {
  readonly stores: StoreTree | undefined;
  readonly changes: readonly Change[];
  /** Rows that were changed after the revision, and that the undo replaces or takes away with their store. */
  readonly changedSince: readonly Target[];
  readonly skipped: readonly Problem[];
  readonly storeChanges: StoresUndone['changes'];
  readonly storesSkipped: StoresUndone['skipped'];
  /** How many values below a restored scope also differ from what they were, and stay. */
  readonly leftBelow: number;
  readonly note: string;
}

const keyOf = ({ path, scope }: Target): string => `${scope} ${path}`;

async function revisionsBetween(
  { db, snapshot }: Shop,
  named: number,
  after: number,
  upTo: number,
): Promise<Revision[]> {
  if (!Number.isInteger(named) || after < 0 || named > snapshot.revision) {
    throw new Refusal('not-found', `There is no revision ${named}; the newest is ${snapshot.revision}.`);
  }
  return db.reading(async (query) => {
    if (named > 0 && (await query('SELECT id FROM revision WHERE id = ?', named)).length === 0)
      throw new Refusal('not-found', `There is no revision ${named}: a restored backup replaced that part of history.`);
    return readRevisions(query, after, upTo);
  });
}

/** Re-encrypting changes the stored text but not the value, so secrets are compared in clear. */
function isSame({ keys }: Shop, a: Value | undefined, b: Value | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const clear = keys.decrypt(a);
  return clear !== undefined && clear === keys.decrypt(b);
}

/** The stores with a revision's changes to them taken back. */
function storesWithout({ snapshot }: Shop, actor: Actor, { stamp, storeChanges }: Revision): StoresUndone {
  requireShopWide(actor, Resource.stores, 'write', 'undo a change of stores');
  try {
    return undoStoreChanges(snapshot.stores, storeChanges);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    throw new Refusal(
      'clash',
      `The stores have changed since revision ${stamp.revision}, so it cannot be undone whole. ${error.message}`,
    );
  }
}

function planOf(shop: Shop, undone: readonly Change[], ofStores: StoresUndone | undefined, note: string): UndoPlan {
  const { snapshot } = shop;
  const { stores, changes: storeChanges = [], skipped: storesSkipped = [] } = ofStores ?? {};
  const skipped: Problem[] = [];
  const locked: Problem[] = [];
  const writes: Write[] = [];
  for (const { path, scope, before: value } of undone) {
    if (isSame(shop, snapshot.row(path, scope)?.value, value)) continue;
    // Rows come back with their store even below a lock, as they were.
    const lock = value !== undefined && !stores && snapshot.lockOn(path, scope);
    if (value !== undefined && idOf(scope) !== 0 && !(stores ?? snapshot.stores).has(scope)) {
      skipped.push({ path, scope, message: 'Its website or store view has been deleted.' });
    } else if (lock)
      locked.push({ path, scope, message: `${path} is locked by ${lock.name}, so its old value cannot be put back.` });
    // The path may have been declared secret since.
    else
      writes.push(value && isInClear(shop, path, value) ? seal(shop, { path, scope, value }) : { path, scope, value });
  }
  if (locked.length > 0) throw refusalOf('locked', locked);
  const changes = changesOf(snapshot, { writes, stores });
  const own = new Set(undone.map(keyOf));
  const changedSince = [
    ...undone.filter(({ path, scope, after }) => !isSame(shop, snapshot.row(path, scope)?.value, after)),
    ...changes.filter((change) => !own.has(keyOf(change))),
  ];
  return { stores, changes, changedSince, skipped, storeChanges, storesSkipped, leftBelow: 0, note };
}

async function planRevert(
  shop: Shop,
  actor: Actor,
  number: number,
  only: readonly Target[] | undefined,
): Promise<UndoPlan> {
  const [revision] = await revisionsBetween(shop, number, number - 1, number);
  if (!revision) throw new Refusal('not-found', `There is no revision ${number}.`);
  const chosen = only && new Set(only.map(keyOf));
  const undone = revision.changes.filter((change) => chosen?.has(keyOf(change)) ?? true);
  const carried = scopesCarried(shop.snapshot.stores, only ? [] : revision.storeChanges);
  for (const { path, scope } of only ?? undone)
    if (!carried.has(scope)) requirePath(shop.snapshot, actor, path, scope, 'write');

  if (!canUndo(revision.kind)) throw new Refusal('invalid', `Revision ${number} ${BEYOND_UNDO[revision.kind]}`);
  if (chosen && undone.length < chosen.size)
    throw new Refusal('not-found', `Revision ${number} did not change that setting at that scope.`);

  const stores = !only && revision.storeChanges.length > 0 ? storesWithout(shop, actor, revision) : undefined;
  return planOf(shop, undone, stores, only ? `Undo of part of revision ${number}` : `Undo of revision ${number}`);
}

async function planRestore(
  shop: Shop,
  actor: Actor,
  { restoreTo, scope: top, withStoreViews }: Restore,
): Promise<UndoPlan> {
  const { snapshot } = shop;
  const { stores } = snapshot;
  if (top !== undefined) requireScope(snapshot, actor, top);
  requireWriter(actor, 'restore values');

  const revisions = await revisionsBetween(shop, restoreTo, restoreTo, snapshot.revision);
  const earliest = new Map<string, Change>();
  for (const { kind, changes } of revisions) {
    for (const change of kind === 'keys' ? [] : changes) {
      if (!earliest.has(keyOf(change))) earliest.set(keyOf(change), change);
    }
  }
  const writable = [...earliest.values()].filter(
    ({ path, scope }) => canReach(actor, stores, scope) && canAccessPath(snapshot, actor, path, 'write'),
  );
  const restore = (changes: readonly Change[], what: string): UndoPlan => ({
    ...planOf(shop, changes, undefined, `${what} restored to revision ${restoreTo}`),
    changedSince: [],
  });
  if (top === undefined) return restore(writable, 'All values');

  const storeChanges = revisions.flatMap((revision) => revision.storeChanges);
  const views = withStoreViews ? storeViewsOf(stores, top, storeChanges) : [];
  const [within, below] = [new Set([top, ...views]), new Set(stores.below(top))];
  const left = writable.filter(
    ({ path, scope, before }) =>
      below.has(scope) && !within.has(scope) && !isSame(shop, snapshot.row(path, scope)?.value, before),
  );
  const undone = writable.filter(({ scope }) => within.has(scope));
  const what = stores.describe(top).name + (views.length > 0 ? ' and its store views' : '');
  return { ...restore(undone, what), leftBelow: left.length };
}

/** Old values go back exactly as they were stored, without today's rules: an undo must be able to reach any past state. */
export function planUndo(shop: Shop, actor: Actor, undo: Undo): Promise<UndoPlan> {
  return 'revision' in undo ? planRevert(shop, actor, undo.revision, undo.only) : planRestore(shop, actor, undo);
}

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
import { type StoreTree, settle, withoutChanges } from '../stores/index.ts';

/** What to take back. */
export type Undo =
  /** A change set, or with `only` some of its fields. */
  | { readonly revision: number; readonly only?: readonly Target[] | undefined }
  /** The saved values as they stood after a revision: of one scope, or of all that the actor may change. */
  | { readonly restoreTo: number; readonly scope?: TypeID | undefined };

export interface UndoPlan {
  readonly writes: readonly Write[];
  readonly stores: StoreTree | undefined;
  readonly changes: readonly Change[];
  /** Rows that were changed after the revision, and that the undo replaces or takes away with their store. */
  readonly changedSince: readonly Target[];
  readonly skipped: readonly Problem[];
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
function storesWithout({ snapshot }: Shop, actor: Actor, { stamp, storeChanges }: Revision): StoreTree {
  requireShopWide(actor, Resource.stores, 'write', 'undo a change of stores');
  try {
    return settle(withoutChanges(snapshot.stores, storeChanges));
  } catch (error) {
    if (!isRefusal(error)) throw error;
    throw new Refusal(
      'clash',
      `The stores have changed since revision ${stamp.revision}, so it cannot be undone whole. ${error.message}`,
    );
  }
}

function planOf(shop: Shop, undone: readonly Change[], stores: StoreTree | undefined, note: string): UndoPlan {
  const { snapshot } = shop;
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
  return { writes, stores, changes, changedSince, skipped, note };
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
  for (const { path, scope } of only ?? undone) requirePath(shop.snapshot, actor, path, scope, 'write');

  if (!canUndo(revision.kind)) throw new Refusal('invalid', `Revision ${number} ${BEYOND_UNDO[revision.kind]}`);
  if (chosen && undone.length < chosen.size)
    throw new Refusal('not-found', `Revision ${number} did not change that setting at that scope.`);

  const stores = !only && revision.storeChanges.length > 0 ? storesWithout(shop, actor, revision) : undefined;
  const plan = planOf(shop, undone, stores, only ? `Undo of part of revision ${number}` : `Undo of revision ${number}`);
  // A store that goes takes along the rows that were saved there later.
  for (const { path, scope } of plan.changes) requirePath(shop.snapshot, actor, path, scope, 'write');
  return plan;
}

async function planRestore(shop: Shop, actor: Actor, number: number, only: TypeID | undefined): Promise<UndoPlan> {
  const { snapshot } = shop;
  if (only !== undefined) requireScope(snapshot, actor, only);
  requireWriter(actor, 'restore values');

  const earliest = new Map<string, Change>();
  for (const { kind, changes } of await revisionsBetween(shop, number, number, snapshot.revision)) {
    for (const change of kind === 'keys' ? [] : changes) {
      const key = keyOf(change);
      if (!earliest.has(key) && (only ?? change.scope) === change.scope) earliest.set(key, change);
    }
  }
  const undone = [...earliest.values()].filter(
    ({ path, scope }) => canReach(actor, snapshot.stores, scope) && canAccessPath(snapshot, actor, path, 'write'),
  );
  const what = only === undefined ? 'All values' : snapshot.stores.describe(only).name;
  return { ...planOf(shop, undone, undefined, `${what} restored to revision ${number}`), changedSince: [] };
}

const BEYOND_UNDO: Readonly<Partial<Record<Revision['kind'], string>>> = {
  keys: 're-encrypted secrets and changed no value, so there is nothing to undo.',
  lock: 'changed a locked file, not the database. Change the lock with --lock-env or --lock-config.',
  link: 'is a note of the link to Magento, and changed no value here.',
  backup: 'restored a backup. To take that back, restore another.',
};

export function canUndo(kind: Revision['kind']): boolean {
  return BEYOND_UNDO[kind] === undefined;
}

/** Old values go back exactly as they were stored, without today's rules: an undo must be able to reach any past state. */
export function planUndo(shop: Shop, actor: Actor, undo: Undo): Promise<UndoPlan> {
  return 'revision' in undo
    ? planRevert(shop, actor, undo.revision, undo.only)
    : planRestore(shop, actor, undo.restoreTo, undo.scope);
}

import type { Actor } from '../../access/index.ts';
import type { Transaction } from '../../db/index.ts';
import { invalidInput } from '../../refusal/index.ts';
import type { Value } from '../../schema/index.ts';
import type { TypeID } from '../../scope/index.ts';
import { diffStores, type StoreChange, type StoreTree, writeStores } from '../../stores/index.ts';
import type { Change } from '../read/rows.ts';
import type { Snapshot } from '../read/snapshot.ts';
import type { RevisionKind } from '../shop/revisions.ts';
import type { Shop } from '../shop/shop.ts';
import { requireOwnFiles } from '../uploads/file-rights.ts';
import { noteFault } from './storable.ts';
import { recordChanges, writeChanges } from './write-changes.ts';

export interface Write {
  readonly path: string;
  readonly scope: TypeID;
  /** As it is to be stored. Undefined removes the row. */
  readonly value: Value | undefined;
}

export interface Plan {
  readonly kind: RevisionKind;
  readonly note?: string | null | undefined;
  /** Of two writes to one row, the later counts. */
  readonly writes: readonly Write[];
  /** The stores as they are to be. The rows of those that go are removed with them. */
  readonly stores?: StoreTree | undefined;
  /** What a `lock` revision changed in its file. History lists it, and no row follows it; it goes with no writes. */
  readonly lockChange?: Change | undefined;
  /** Makes a revision even if no row changes, to record something that happened outside the database. */
  readonly always?: boolean | undefined;
}

export interface Committed {
  /** The new revision; the current one when nothing changed. */
  readonly revision: number;
  readonly changes: readonly Change[];
  readonly storeChanges: readonly StoreChange[];
}

/** What a plan would really change. */
export function changesOf(snapshot: Snapshot, { writes, stores }: Pick<Plan, 'writes' | 'stores'>): Change[] {
  const wanted = new Map<string, Map<TypeID, Value | undefined>>();
  const want = (path: string, scope: TypeID, value: Value | undefined): void => {
    wanted.set(path, (wanted.get(path) ?? new Map<TypeID, Value | undefined>()).set(scope, value));
  };
  for (const { path, scope, value } of writes) want(path, scope, value);
  for (const gone of stores ? snapshot.stores.scopes.filter((scope) => !stores.has(scope)) : []) {
    for (const [path, rows] of snapshot.rows) if (rows.has(gone)) want(path, gone, undefined);
  }

  const changes: Change[] = [];
  for (const [path, byScope] of wanted) {
    for (const [scope, after] of byScope) {
      const before = snapshot.row(path, scope)?.value;
      if (before !== after) changes.push({ path, scope, before, after });
    }
  }
  return changes;
}

/**
 * The one transaction that changes values and stores: rows, history and the revision land together or not at all.
 * `decide` runs under the write lock, on the newest snapshot. The caller has authorised and validated.
 */
export async function commit(
  shop: Shop,
  actor: Actor,
  decide: (snapshot: Snapshot, tx: Transaction) => Plan | Promise<Plan>,
): Promise<Committed> {
  const committed = await shop.db.transaction(async (tx): Promise<Committed> => {
    await tx.$executeRaw`UPDATE state SET revision = revision`;
    await shop.refresh();
    const { snapshot } = shop;
    const plan = await decide(snapshot, tx);

    const note = plan.note?.trim() || null;
    const fault = noteFault(note ?? '');
    if (fault) throw invalidInput('note', fault);

    const stores = plan.stores ?? snapshot.stores;
    const changes = changesOf(snapshot, plan);
    // Here, since a save, an import and an undo can each name a file, and the name is all that it takes to read one.
    await requireOwnFiles(shop, actor, changes);
    const storeChanges = plan.stores ? diffStores(snapshot.stores, stores) : [];
    if (changes.length + storeChanges.length === 0 && !plan.always && !plan.lockChange)
      return { revision: snapshot.revision, changes, storeChanges };

    const revision = snapshot.revision + 1;
    const { website: lastWebsiteId, group: lastGroupId, view: lastViewId } = stores.lastIds;
    await tx.state.updateMany({ data: { revision, lastWebsiteId, lastGroupId, lastViewId } });
    const json = storeChanges.length > 0 ? JSON.stringify(storeChanges) : null;
    await tx.revision.createMany({
      data: { id: revision, time: new Date(), actor: actor.name, kind: plan.kind, note, storeChanges: json },
    });
    await writeStores(tx, storeChanges);
    const codeOf = (scope: TypeID): string | null =>
      (stores.has(scope) ? stores : snapshot.stores).describe(scope).code;
    if (plan.lockChange) await recordChanges(shop.db, tx, revision, [plan.lockChange], codeOf);
    else await writeChanges(shop.db, tx, revision, changes, codeOf);
    await shop.db.notify(tx);
    return { revision, changes, storeChanges };
  });
  // The change has landed whatever happens now; if the database is away, following it catches up later.
  await shop.refresh().catch(() => {});
  return committed;
}

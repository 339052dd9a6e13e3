import type { Actor } from '../../access/index.ts';
import type { Problem } from '../../refusal/index.ts';
import { requirePath, requireWriter } from '../permissions.ts';
import { storagePathOf } from '../read/read.ts';
import type { Shop } from '../shop/shop.ts';
import type { ChangeSet } from './change-set.ts';
import { checkChanges } from './check-changes.ts';
import { requireNoClash } from './clashes.ts';
import { type Committed, commit } from './commit.ts';
import { refusalOf, requireExisting, requireUnlocked } from './preconditions.ts';
import { seal } from './seal.ts';
import { valueFault } from './storable.ts';

export interface Saved extends Committed {
  readonly warnings: readonly Problem[];
}

/** The one write path for values: authorise, validate, one transaction, notify. All of it lands, or none. */
export async function save(shop: Shop, actor: Actor, changeSet: ChangeSet): Promise<Saved> {
  await shop.refresh();
  // A lock is named before any fault of the value, since mending the value would not help.
  const targets = (changeSet.set ?? []).map(({ path, scope }) => ({
    path: storagePathOf(shop.snapshot.schema, path),
    scope,
  }));
  for (const { path, scope } of targets) requirePath(shop.snapshot, actor, path, scope, 'write');
  requireWriter(actor, 'save values');
  requireUnlocked(shop.snapshot, targets);
  const { writes: inClear, warnings } = await checkChanges(shop, actor, changeSet);

  const committed = await commit(shop, actor, async (snapshot, tx) => {
    requireExisting(snapshot, targets);
    const writes = inClear.map((write) => seal(shop, write));
    const problems = writes.flatMap(({ path, scope, value }) => {
      const message = valueFault(value ?? null);
      return message ? { path, scope, message } : [];
    });
    if (problems.length > 0) throw refusalOf('invalid', problems);
    await requireNoClash(snapshot, tx, writes, changeSet.baseRevision);
    return { kind: 'save', note: changeSet.note, writes };
  });
  return { ...committed, warnings };
}

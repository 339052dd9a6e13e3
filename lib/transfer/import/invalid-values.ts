import { setImmediate as nextTurn } from 'node:timers/promises';
import { modelContext, type ShopState } from '../../config/index.ts';
import { isRefusal } from '../../refusal/index.ts';
import type { Skipped } from '../../value-files/index.ts';
import type { ImportPlan } from './plan-import.ts';

const CHANGES_PER_TURN = 1000;

/** Warnings for imported values that the form would refuse. Each value of a path is tried once, at its first scope. */
export async function invalidValues(
  { snapshot: before, keys }: ShopState,
  { changes, stores, lists }: ImportPlan,
): Promise<Skipped[]> {
  const snapshot = before.with({ revision: before.revision, time: '', actor: '' }, changes, stores);
  const { schema } = snapshot;
  const tried = new Map<string, Set<string>>();
  const warnings: Skipped[] = [];
  for (const [index, { path, scope, after }] of changes.entries()) {
    // This is the longest step of a large import, and a server has reads to answer meanwhile.
    if (index % CHANGES_PER_TURN === CHANGES_PER_TURN - 1) await nextTurn();
    const [field] = schema.fieldsAt(path);
    // Shops are full of rows that were left blank.
    if (!field || !after || schema.secretPaths.has(path) || tried.get(path)?.has(after)) continue;
    tried.set(path, (tried.get(path) ?? new Set<string>()).add(after));
    try {
      await schema.check(field, after, {
        ...modelContext({ snapshot, keys }, scope),
        lists,
        oldValue: null,
        readEverywhere: () => [],
      });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      warnings.push({
        place: stores.describe(scope).name,
        path,
        reason: `The form would refuse this value, but it is kept. ${error.message}`,
      });
    }
  }
  return warnings;
}

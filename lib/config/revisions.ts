import type { Query } from '../db/index.ts';
import type { Value } from '../schema/index.ts';
import type { StoreChange } from '../stores/index.ts';
import { type Change, type Stamp, scopeOfColumns } from './rows.ts';

export type RevisionKind = 'save' | 'revert' | 'import' | 'stores' | 'lock' | 'keys' | 'backup';

/** A change set as it landed. Secrets are ciphertext. */
export interface Revision {
  readonly stamp: Stamp;
  readonly kind: RevisionKind;
  readonly note: string | null;
  readonly changes: readonly Change[];
  readonly storeChanges: readonly StoreChange[];
}

const PAGE = 5000;

export function stampOf({ id, time, actor }: { id: number; time: string | Date; actor: string }): Stamp {
  return { revision: id, time: new Date(time).toISOString(), actor };
}

interface ChangeColumns {
  readonly id: number;
  readonly revision_id: number;
  readonly scope: string;
  readonly scope_id: number;
  readonly path: string;
  readonly had_row: boolean | number;
  readonly old_value: Value;
  readonly has_row: boolean | number;
  readonly new_value: Value;
}

interface RevisionColumns {
  readonly id: number;
  readonly time: string;
  readonly actor: string;
  readonly kind: RevisionKind;
  readonly note: string | null;
  readonly store_changes: string | null;
}

/**
 * The revisions after one and up to another, oldest first; undefined when they cannot be replayed: they hold
 * more than `maxChanges` changes, or one of them restored a backup.
 */
export async function readRevisions(
  query: Query,
  after: number,
  upTo: number,
  maxChanges = Number.POSITIVE_INFINITY,
): Promise<Revision[] | undefined> {
  const [span] = await query<{ first: number | null; last: number | null }>(
    'SELECT MIN(id) AS first, MAX(id) AS last FROM config_change WHERE revision_id > ? AND revision_id <= ?',
    after,
    upTo,
  );
  // Writers take turns, so a run of revisions has a run of change ids.
  const [first, last] = [span?.first ?? 1, span?.last ?? 0];
  if (last - first + 1 > maxChanges) return undefined;

  const changesOf = new Map<number, Change[]>();
  for (let from = first; from <= last; from += PAGE) {
    const sql = 'SELECT * FROM config_change WHERE id >= ? AND id <= ? ORDER BY id';
    for (const row of await query<ChangeColumns>(sql, from, Math.min(last, from + PAGE - 1))) {
      const scope = scopeOfColumns(row.scope, row.scope_id);
      if (scope === undefined) continue;
      const changes = changesOf.get(row.revision_id) ?? [];
      changesOf.set(row.revision_id, changes);
      changes.push({
        path: row.path,
        scope,
        before: row.had_row ? row.old_value : undefined,
        after: row.has_row ? row.new_value : undefined,
      });
    }
  }

  const revisions = await query<RevisionColumns>(
    'SELECT * FROM revision WHERE id > ? AND id <= ? ORDER BY id',
    after,
    upTo,
  );
  if (revisions.some(({ kind }) => kind === 'backup')) return undefined;
  return revisions.map((row) => ({
    stamp: stampOf(row),
    kind: row.kind,
    note: row.note,
    changes: changesOf.get(row.id) ?? [],
    storeChanges: JSON.parse(row.store_changes ?? '[]') as StoreChange[],
  }));
}

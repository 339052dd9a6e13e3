import { type Database, executeForRows, type Transaction } from '../../db/index.ts';
import type { TypeID } from '../../scope/index.ts';
import { type Change, scopeColumns } from '../read/rows.ts';

/** Puts the changes into history. The SQL suits both databases. */
export async function recordChanges(
  db: Database,
  tx: Transaction,
  revision: number,
  changes: readonly Change[],
  codeOf: (scope: TypeID) => string | null,
): Promise<void> {
  await executeForRows(
    db,
    tx,
    (rows) => `
      INSERT INTO config_change (revision_id, scope, scope_id, code, path, had_row, old_value, has_row, new_value)
      SELECT CAST(value->>0 AS INTEGER), value->>1, CAST(value->>2 AS INTEGER), value->>3, value->>4,
        CAST(value->>5 AS INTEGER) = 1, value->>6, CAST(value->>7 AS INTEGER) = 1, value->>8
      FROM ${rows}`,
    changes,
    ({ path, scope: id, before, after }) => {
      const { scope, scopeId } = scopeColumns(id);
      return [
        revision,
        scope,
        scopeId,
        codeOf(id),
        path,
        Number(before !== undefined),
        before ?? null,
        Number(after !== undefined),
        after ?? null,
      ];
    },
  );
}

/** Records the changes, then makes the rows follow that record. */
export async function writeChanges(
  db: Database,
  tx: Transaction,
  revision: number,
  changes: readonly Change[],
  codeOf: (scope: TypeID) => string | null,
): Promise<void> {
  await recordChanges(db, tx, revision, changes, codeOf);
  if (changes.some(({ after }) => after !== undefined)) {
    await tx.$executeRaw`
      INSERT INTO config_value (scope, scope_id, path, value, revision)
      SELECT scope, scope_id, path, new_value, revision_id FROM config_change WHERE revision_id = ${revision} AND has_row
      ON CONFLICT (scope, scope_id, path) DO UPDATE SET value = excluded.value, revision = excluded.revision`;
  }
  if (changes.some(({ after }) => after === undefined)) {
    await tx.$executeRaw`
      DELETE FROM config_value WHERE (scope, scope_id, path) IN
        (SELECT scope, scope_id, path FROM config_change WHERE revision_id = ${revision} AND NOT has_row)`;
  }
}

/** In the change's own transaction, so that none is saved without being sent. */
export async function queueForShop(tx: Transaction, revision: number): Promise<void> {
  await tx.$executeRaw`INSERT INTO outgoing (change_id) SELECT id FROM config_change WHERE revision_id = ${revision}`;
}

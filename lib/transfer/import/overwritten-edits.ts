import { type Shop, scopeOfColumns } from '../../config/index.ts';
import type { Value } from '../../schema/index.ts';
import type { TypeID } from '../../scope/index.ts';
import { type ImportPlan, rowKey } from './plan-import.ts';

/** Somebody's change that a file may be older than. */
export interface Overwritten {
  readonly actor: string;
  /** ISO 8601. */
  readonly time: string;
  /** The file has the very value that this change replaced. */
  readonly isReversed: boolean;
}

interface Past {
  readonly path: string;
  readonly scope: string;
  readonly scopeId: number;
  readonly before: Value;
  readonly actor: string;
  readonly time: string;
}

const PATHS_PER_QUERY = 100;

/** By `rowKey`. A file does not say when it was exported, but it is no older than the rows that it has right. */
export async function overwrittenEdits(
  { db, snapshot }: Shop,
  { writes, changes }: ImportPlan,
): Promise<Map<string, Overwritten>> {
  const found = new Map<string, Overwritten>();
  if (snapshot.revision === 0) return found;
  let exportedAfter = 0;
  for (const { path, scope, value } of writes) {
    const row = snapshot.row(path, scope);
    if (row && row.value === value) exportedAfter = Math.max(exportedAfter, row.stamp.revision);
  }

  const wanted = new Map<string, Map<TypeID, Value | undefined>>();
  for (const { path, scope, after } of changes) {
    wanted.set(path, (wanted.get(path) ?? new Map()).set(scope, after));
    const stamp = snapshot.row(path, scope)?.stamp;
    if (stamp && exportedAfter > 0 && stamp.revision > exportedAfter)
      found.set(rowKey({ path, scope }), { actor: stamp.actor, time: stamp.time, isReversed: false });
  }

  const paths = [...wanted.keys()];
  for (let start = 0; start < paths.length; start += PATHS_PER_QUERY) {
    const some = paths.slice(start, start + PATHS_PER_QUERY);
    // Re-encrypting changes the stored text and not the value, and the other two kinds change no row.
    const history = await db.reading((query) =>
      query<Past>(
        `SELECT c.path, c.scope, c.scope_id AS "scopeId", c.old_value AS "before", r.actor, r.time
         FROM config_change c JOIN revision r ON r.id = c.revision_id
         WHERE c.had_row AND r.kind NOT IN ('keys', 'lock', 'link') AND c.path IN (${some.map(() => '?')}) ORDER BY c.id`,
        ...some,
      ),
    );
    for (const { path, before, actor, time, ...columns } of history) {
      const scope = scopeOfColumns(columns.scope, columns.scopeId);
      if (scope !== undefined && wanted.get(path)?.get(scope) === before)
        found.set(rowKey({ path, scope }), { actor, time: new Date(time).toISOString(), isReversed: true });
    }
  }
  return found;
}

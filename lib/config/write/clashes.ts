import { Refusal } from '../../refusal/index.ts';
import { scopeColumns } from '../read/rows.ts';
import { NOTING_KINDS } from '../shop/revisions.ts';
import type { Shop } from '../shop/shop.ts';
import { changesOf, type Write } from './plan.ts';
import { refusalOf } from './preconditions.ts';

const PATHS_PER_QUERY = 500;
/** Re-encrypting changes the stored text, not the value. */
const NO_NEW_VALUE = ['keys', ...NOTING_KINDS].map((kind) => `'${kind}'`).join();

/** Refuses writes to rows that have changed since the author looked, unless they already hold what is wanted. */
export async function requireNoClash(
  { snapshot, db }: Shop,
  writes: readonly Write[],
  baseRevision: number | undefined,
): Promise<void> {
  if (baseRevision === undefined || baseRevision === snapshot.revision) return;
  if (!Number.isInteger(baseRevision) || baseRevision < 0 || baseRevision > snapshot.revision) {
    throw new Refusal(
      'clash',
      `There is no revision ${baseRevision}; the newest is ${snapshot.revision}. Read the values again.`,
    );
  }

  const changes = changesOf(snapshot, { writes });
  const paths = [...new Set(changes.map(({ path }) => path))];
  const authors = new Map<string, string>();
  for (let start = 0; start < paths.length; start += PATHS_PER_QUERY) {
    const some = paths.slice(start, start + PATHS_PER_QUERY);
    const since = await db.reading((query) =>
      query<{ path: string; scope: string; scope_id: number; id: number; actor: string }>(
        `SELECT c.path, c.scope, c.scope_id, r.id, r.actor FROM config_change c JOIN revision r ON r.id = c.revision_id
         WHERE c.path IN (${some.map(() => '?')}) AND c.revision_id > ? AND r.kind NOT IN (${NO_NEW_VALUE}) ORDER BY c.id`,
        ...some,
        baseRevision,
      ),
    );
    for (const { path, scope, scope_id: scopeId, id, actor } of since)
      authors.set(`${scope} ${scopeId} ${path}`, `${actor} changed it in revision ${id}`);
  }

  // The history of a restored backup does not tell which rows differ from those that the author saw.
  const [restore] = await db.reading((query) =>
    query<{ id: number; actor: string }>(
      "SELECT id, actor FROM revision WHERE id > ? AND kind = 'backup'",
      baseRevision,
    ),
  );
  const restorer = restore && `${restore.actor} restored a backup in revision ${restore.id}`;

  const problems = changes.flatMap(({ path, scope }) => {
    const columns = scopeColumns(scope);
    const author = authors.get(`${columns.scope} ${columns.scopeId} ${path}`) ?? restorer;
    return author
      ? { path, scope, message: `${author}, after you read it. Look at the new value, then save again.` }
      : [];
  });
  if (problems.length > 0) throw refusalOf('clash', problems);
}

import type { Transaction } from '../../db/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { scopeColumns } from '../read/rows.ts';
import type { Snapshot } from '../read/snapshot.ts';
import { changesOf, type Write } from './commit.ts';
import { refusalOf } from './preconditions.ts';

const PATHS_PER_QUERY = 500;

/** Refuses writes to rows that have changed since the author looked, unless they already hold what is wanted. */
export async function requireNoClash(
  snapshot: Snapshot,
  tx: Transaction,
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
    const since = await tx.change.findMany({
      // Re-encrypting changes the stored text, not the value; a lock changes no row.
      where: {
        path: { in: paths.slice(start, start + PATHS_PER_QUERY) },
        revisionId: { gt: baseRevision },
        revision: { kind: { notIn: ['keys', 'lock'] } },
      },
      select: { path: true, scope: true, scopeId: true, revision: { select: { id: true, actor: true } } },
      orderBy: { id: 'asc' },
    });
    for (const { path, scope, scopeId, revision } of since)
      authors.set(`${scope} ${scopeId} ${path}`, `${revision.actor} changed it in revision ${revision.id}`);
  }

  // The history of a restored backup does not tell which rows differ from those that the author saw.
  const restore = await tx.revision.findFirst({ where: { id: { gt: baseRevision }, kind: 'backup' } });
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

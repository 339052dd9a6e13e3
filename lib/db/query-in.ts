import type { Database, Query, Transaction } from './database.ts';

/** PostgreSQL numbers its parameters. */
export function numbered(sql: string): string {
  let position = 0;
  return sql.replaceAll('?', () => `$${++position}`);
}

function asTheDriverGives(cell: unknown): unknown {
  if (typeof cell === 'bigint') return Number(cell);
  return cell instanceof Date ? cell.toISOString() : cell;
}

/** Bare SQL on a transaction's own connection, with the results that `reading` would give. */
export function queryIn({ kind }: Database, tx: Transaction): Query {
  return async <Row>(sql: string, ...parameters: unknown[]) => {
    const rows = await tx.$queryRawUnsafe<Record<string, unknown>[]>(
      kind === 'postgresql' ? numbered(sql) : sql,
      ...parameters,
    );
    for (const row of rows) for (const column in row) row[column] = asTheDriverGives(row[column]);
    return rows as Row[];
  };
}

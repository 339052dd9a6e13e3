import type { Database, Parameter, Query, Transaction } from './database.ts';
import { executeForRows } from './execute-for-rows.ts';
import { timeParameter } from './time-parameter.ts';

interface Table {
  readonly name: string;
  readonly key: string;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
}

const PAGE = 2000;

/** The tables as SQLite describes them, each after those it refers to. Uploads go through the file store. */
async function describeTables(query: Query): Promise<Table[]> {
  const names = await query<{ name: string }>(
    "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name NOT IN ('_migrations', 'upload')",
  );
  const ordered = new Map<string, Table>();
  async function add(name: string): Promise<void> {
    for (const parent of await query<{ table: string }>('SELECT "table" FROM pragma_foreign_key_list(?)', name))
      await add(parent.table);
    const columns = await query<{ name: string; type: string; pk: number }>(
      'SELECT name, type, pk FROM pragma_table_info(?)',
      name,
    );
    ordered.set(name, { name, key: columns.find(({ pk }) => pk)?.name ?? 'id', columns });
  }
  for (const { name } of names) await add(name);
  return [...ordered.values()];
}

function cellOf(value: unknown, type: string): Parameter {
  if (value === null) return null;
  if (type === 'DATETIME') return timeParameter(new Date(value as string));
  return type === 'BOOLEAN' ? Number(value) : (value as Parameter);
}

function insertion({ name, columns }: Table, { kind }: Database): (rows: string) => string {
  const cells = columns.map(({ type }, at) => {
    if (type === 'DATETIME' && kind === 'postgresql') return `CAST(value->>${at} AS TIMESTAMP)`;
    if (type === 'BOOLEAN') return `CAST(value->>${at} AS INTEGER) = 1`;
    return type === 'INTEGER' ? `CAST(value->>${at} AS INTEGER)` : `value->>${at}`;
  });
  return (rows) =>
    `INSERT INTO "${name}" (${columns.map((column) => `"${column.name}"`)}) SELECT ${cells} FROM ${rows}`;
}

async function copyTable(query: Query, to: Database, tx: Transaction, table: Table): Promise<void> {
  const { name, key, columns } = table;
  const select = (where: string): string => `SELECT * FROM "${name}" ${where} ORDER BY "${key}" LIMIT ${PAGE}`;
  for (let page = await query<Record<string, Parameter>>(select('')); page.length > 0; ) {
    await executeForRows(to, tx, insertion(table, to), page, (row) =>
      columns.map((column) => cellOf(row[column.name], column.type)),
    );
    page = await query(select(`WHERE "${key}" > ?`), page.at(-1)?.[key] ?? null);
  }
  if (to.kind === 'postgresql' && key === 'id') {
    await tx.$queryRawUnsafe(
      `SELECT setval(pg_get_serial_sequence('"${name}"', 'id'), COALESCE(MAX(id), 0) + 1, false) FROM "${name}"`,
    );
  }
}

/** Replaces every row of `to`, inside `tx`, with one consistent view of `from`. One of the two must be embedded. */
export async function copyTables(from: Database, to: Database, tx: Transaction): Promise<void> {
  const tables = await (from.kind === 'sqlite' ? from : to).reading(describeTables);
  for (const { name } of tables.toReversed()) await tx.$executeRawUnsafe(`DELETE FROM "${name}"`);
  await from.reading(async (query) => {
    for (const table of tables) await copyTable(query, to, tx, table);
  });
}

import { isUtf8 } from 'node:buffer';
import type { RowDataPacket } from 'mysql2/promise';
import type { MagentoDatabase } from '../../magento/index.ts';
import { Refusal } from '../../refusal/index.ts';
import type { KeyRing } from '../../secrets/index.ts';
import { rewrap } from '../rewrap.ts';
import { type Holder, isOutdated } from './holder.ts';

const BATCH = 1000;

/** A column as the database spells it. */
export interface Column {
  readonly table: string;
  readonly name: string;
  readonly primaryKey: readonly string[];
}

export interface Batch {
  readonly holders: readonly Holder[];
  /** The primary key of the last row; undefined at the end of the table. */
  readonly last: unknown[] | undefined;
}

/** The table's name may come with or without the prefix. */
export async function findColumn(
  { connection }: MagentoDatabase,
  prefix: string,
  table: string,
  name: string,
): Promise<Column> {
  const [found] = await connection.query<RowDataPacket[]>(
    `SELECT table_name AS owner, column_name AS name, column_key AS role FROM information_schema.columns
     WHERE table_schema = DATABASE() AND table_name IN (?) ORDER BY table_name = ? DESC, ordinal_position`,
    [[prefix + table, table], prefix + table],
  );
  const owner: string | undefined = found[0]?.owner;
  if (owner === undefined) throw new Refusal('not-found', `The Magento database has no table "${table}".`);
  const columns = found.filter((each) => each.owner === owner);
  const column = columns.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (!column) {
    throw new Refusal(
      'not-found',
      `${owner} has no column "${name}". It has ${columns.map((each) => each.name).join(', ')}.`,
    );
  }
  const primaryKey = columns.filter(({ role }) => role === 'PRI').map((each): string => each.name);
  if (primaryKey.length === 0 || primaryKey.includes(column.name)) {
    throw new Refusal('invalid', `${owner} needs a primary key apart from ${column.name}, to tell its rows by.`);
  }
  return { table: owner, name: column.name, primaryKey };
}

/** Looks at the rows that follow `after`, and with `force` rewrites them while they are locked. */
export async function renewBatch(
  { connection }: MagentoDatabase,
  keys: KeyRing,
  column: Column,
  { after, force }: { after: unknown[] | undefined; force: boolean | undefined },
): Promise<Batch> {
  const quote = (name: string): string => connection.escapeId(name);
  const [table, name, key] = [quote(column.table), quote(column.name), column.primaryKey.map(quote).join()];
  const from = after ? `AND (${key}) > (${connection.escape(after)})` : '';
  // CONCAT keeps the driver from parsing a JSON column.
  const [rows] = await connection.query<RowDataPacket[][]>({
    sql: `SELECT CONCAT(${name}), ${key} FROM ${table} WHERE ${name} IS NOT NULL ${from}
          ORDER BY ${key} LIMIT ${BATCH} ${force ? 'FOR UPDATE' : ''}`,
    rowsAsArray: true,
  });

  const holders: Holder[] = [];
  for (const [stored, ...id] of rows) {
    if (Buffer.isBuffer(stored) && !isUtf8(stored)) continue;
    const renewed = rewrap(keys, String(stored), 'undeclared');
    if (renewed.uses.every(({ state }) => state === 'current')) continue;
    holders.push({ kind: 'column', place: `${column.table}.${column.name} in row ${id.join()}`, uses: renewed.uses });
    if (!force || !isOutdated(renewed)) continue;
    await connection.query(
      `UPDATE ${table} SET ${name} = ${connection.escape(renewed.text)} WHERE (${key}) = (${connection.escape(id)})`,
    );
  }
  return { holders, last: rows[BATCH - 1]?.slice(1) };
}

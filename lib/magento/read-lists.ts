import type { RowDataPacket } from 'mysql2/promise';
import {
  LIST_TABLES,
  type ListTable,
  listsOfTables,
  MAX_LIST_ROWS,
  type ShopLists,
  type TableReading,
} from '../schema/index.ts';
import type { MagentoDatabase } from './connect.ts';

/** The errors that are about one table. Any other is about the database, and must not cost a list that is known. */
const GAPS: Readonly<Record<string, (table: string, column: string) => string>> = {
  ER_NO_SUCH_TABLE: (table) => `the database has no table ${table}`,
  ER_BAD_FIELD_ERROR: (table, column) => `${table} has no column ${column}`,
  ER_TABLEACCESS_DENIED_ERROR: (table) => `the database's user may not read ${table}`,
  ER_COLUMNACCESS_DENIED_ERROR: (table) => `the database's user may not read all of ${table}`,
};

async function readTable({ connection, table }: MagentoDatabase, name: ListTable): Promise<TableReading> {
  const columns: readonly string[] = LIST_TABLES[name];
  try {
    const sql = `SELECT \`${columns.join('`, `')}\` FROM ${table(name)} LIMIT ${MAX_LIST_ROWS + 1}`;
    const [rows] = await connection.query<RowDataPacket[]>(sql);
    return rows.map((row) => columns.map((column) => String(row[column] ?? '')));
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const gap = GAPS[code]?.(name, columns.find((column) => message.includes(`'${column}'`)) ?? 'that it needs');
    if (!gap) throw error;
    return gap;
  }
}

/** The installation's own pages, customer groups and so on, as far as option lists need them. */
export async function readLists(magento: MagentoDatabase, version: 1 | 2): Promise<ShopLists> {
  const tables = new Map<ListTable, TableReading>();
  for (const name of Object.keys(LIST_TABLES) as ListTable[]) tables.set(name, await readTable(magento, name));
  return listsOfTables((name) => tables.get(name) ?? [], version);
}

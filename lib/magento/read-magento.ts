import type { RowDataPacket } from 'mysql2/promise';
import { columnName, entryOfRow, sortOut, storesOfRows, type TableRow, type ValueFile } from '../value-files/index.ts';
import type { MagentoDatabase } from './connect.ts';
import type { Installation } from './installation.ts';
import { STORE_TABLES, VALUES_TABLE } from './tables.ts';

/** The installation's stores and rows, as if they were a file. With `toWrite`, nobody else can change the rows until the commit. */
export async function readMagento(
  { connection, table }: MagentoDatabase,
  { version, database, keyRing }: Installation,
  { toWrite = false } = {},
): Promise<ValueFile> {
  async function rowsOf(name: string, suffix = ''): Promise<TableRow[]> {
    const [rows] = await connection.query<RowDataPacket[]>(`SELECT * FROM ${table(name)} ${suffix}`);
    return rows.map(
      (row) =>
        new Map(Object.entries(row).map(([column, cell]) => [columnName(column), cell === null ? null : String(cell)])),
    );
  }
  const storeRows = (level: keyof typeof STORE_TABLES): Promise<TableRow[]> =>
    rowsOf(STORE_TABLES[level].names[version === 2 ? 0 : 1]);

  const values = await rowsOf(VALUES_TABLE, toWrite ? 'FOR UPDATE' : '');
  return {
    name: `the database ${database.name}`,
    keyRing,
    stores: storesOfRows({
      websites: await storeRows('websites'),
      groups: await storeRows('groups'),
      stores: await storeRows('stores'),
    }),
    ...sortOut(values.map((row) => entryOfRow(row, `${VALUES_TABLE}, config_id ${row.get('configid')}`))),
  };
}

import type { Client, FileStore } from '../database.ts';
import { checkFileName } from '../file-name.ts';
import { explainingOutages } from '../outage.ts';

/** Files kept in the database, so that they reach every node. */
export function tableFiles(client: () => Promise<Client>): FileStore {
  const withTable = <Result>(work: (table: Client['upload']) => Promise<Result>): Promise<Result> =>
    explainingOutages(async () => work((await client()).upload));
  return {
    put: (name, bytes) =>
      withTable(async (table) => {
        const row = { name: checkFileName(name), bytes: new Uint8Array(bytes) };
        // The client's type is SQLite's, which lacks this option.
        return (await table.createMany({ data: [row], skipDuplicates: true } as { data: (typeof row)[] })).count === 1;
      }),
    get: (name) =>
      withTable(async (table) => (await table.findUnique({ where: { name: checkFileName(name) } }))?.bytes),
    has: (name) => withTable(async (table) => (await table.count({ where: { name: checkFileName(name) } })) > 0),
    list: () =>
      withTable(async (table) => (await table.findMany({ select: { name: true } })).map(({ name }) => name).sort()),
    remove: (name) =>
      withTable(async (table) => {
        await table.deleteMany({ where: { name } });
      }),
  };
}

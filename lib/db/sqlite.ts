import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { type Client, type Database, type DatabaseSettings, EMBEDDED_FILE, type Parameter } from './database.ts';
import { folderFiles } from './folder-files.ts';
import { CREATE_LEDGER, pendingMigrations, READ_LEDGER } from './migrations.ts';
import { explainingOutages } from './outage.ts';
import { whenFree } from './when-free.ts';

const POLL_MS = 100;

function ledgerOf(reader: Sqlite.Database): { name: string }[] {
  const exists = reader.prepare("SELECT 1 FROM sqlite_master WHERE name = '_migrations'").all().length > 0;
  return exists ? (reader.prepare(READ_LEDGER).all() as { name: string }[]) : [];
}

async function migrate(
  writer: Sqlite.Database,
  reader: Sqlite.Database,
  file: string,
  packageRoot: string,
): Promise<void> {
  if (pendingMigrations(packageRoot, 'sqlite', ledgerOf(reader)).length === 0) return;
  // With foreign keys on, rebuilding a table deletes its children; and the pragma does nothing inside a transaction.
  writer.exec('PRAGMA foreign_keys=OFF');
  await whenFree(writer, 'BEGIN IMMEDIATE');
  try {
    const ledger = ledgerOf(reader);
    const scripts = pendingMigrations(packageRoot, 'sqlite', ledger);
    if (ledger.length > 0 && scripts.length > 0) {
      const copy = `${file}.before-migration-${ledger.length + 1}`;
      rmSync(`${copy}.part`, { force: true });
      reader.prepare('VACUUM INTO ?').run(`${copy}.part`);
      renameSync(`${copy}.part`, copy);
    }
    for (const script of [CREATE_LEDGER, ...scripts]) writer.exec(script);
    writer.exec('COMMIT');
  } finally {
    if (writer.inTransaction) writer.exec('ROLLBACK');
    writer.exec('PRAGMA foreign_keys=ON');
  }
}

export async function openSqlite({ dataDir, packageRoot }: DatabaseSettings): Promise<Database> {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const file = join(dataDir, EMBEDDED_FILE);
  const writer = new Sqlite(file, { timeout: 0 });
  await whenFree(
    writer,
    'PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA foreign_keys=ON; PRAGMA secure_delete=ON',
  );
  const reader = new Sqlite(file, { timeout: 5000 });
  await migrate(writer, reader, file, packageRoot);

  const statements = new Map<string, Sqlite.Statement<[Parameter[]]>>();
  function select<Row>(sql: string, parameters: Parameter[] = []): Row[] {
    const statement = statements.get(sql) ?? reader.prepare<[Parameter[]]>(sql);
    statements.set(sql, statement);
    return statement.all(parameters) as Row[];
  }
  const dataVersion = (): unknown => select<{ data_version: number }>('PRAGMA data_version')[0]?.data_version;

  let prisma: Promise<Client> | undefined;
  const client = (): Promise<Client> => {
    prisma ??= import('./sqlite-client.ts').then(({ sqliteClient }) => sqliteClient(writer));
    return prisma;
  };
  let lastReading: Promise<unknown> = Promise.resolve();
  const timers: NodeJS.Timeout[] = [];

  return {
    kind: 'sqlite',
    files: folderFiles(join(dataDir, 'uploads')),
    client,
    transaction: (work) => explainingOutages(async () => (await client()).$transaction(work)),
    reading(work) {
      const result = lastReading.then(() =>
        explainingOutages(async () => {
          reader.exec('BEGIN');
          try {
            return await work(async (sql, ...parameters) => select(sql, parameters));
          } finally {
            if (reader.inTransaction) reader.exec('ROLLBACK');
          }
        }),
      );
      lastReading = result.catch(() => {});
      return result;
    },
    // Every commit moves the data version that the other connections watch.
    notify: async () => {},
    onChange(listener) {
      let seen: unknown;
      const poll = (): void => {
        const before = seen;
        try {
          seen = dataVersion();
        } catch {
          // The listener's own read meets the same fault, and reports it.
          seen = undefined;
        }
        if (seen !== before) listener();
      };
      timers.push(setInterval(poll, POLL_MS).unref());
    },
    async close() {
      timers.forEach(clearInterval);
      await lastReading;
      await (await prisma)?.$disconnect();
      reader.close();
      if (writer.open) writer.close();
    },
  };
}

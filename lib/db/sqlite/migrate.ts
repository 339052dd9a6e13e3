import { renameSync, rmSync } from 'node:fs';
import type Sqlite from 'libsql';
import { type Ledger, pendingMigrations, READ_LEDGER, runMigrations } from '../migrations.ts';
import { whenFree } from './when-free.ts';

function ledgerOf(reader: Sqlite.Database): Ledger {
  const exists = reader.prepare("SELECT 1 FROM sqlite_master WHERE name = '_migrations'").all().length > 0;
  return exists ? (reader.prepare(READ_LEDGER).all() as Ledger) : [];
}

export function isMigrated(reader: Sqlite.Database, packageRoot: string): boolean {
  return pendingMigrations(packageRoot, 'sqlite', ledgerOf(reader)).length === 0;
}

function writeCopy(reader: Sqlite.Database, copy: string): void {
  const part = `${copy}.part`;
  rmSync(part, { force: true });
  try {
    reader.prepare('VACUUM INTO ?').run(part);
    renameSync(part, copy);
  } finally {
    rmSync(part, { force: true });
  }
}

export async function migrate(
  writer: Sqlite.Database,
  reader: Sqlite.Database,
  file: string,
  packageRoot: string,
): Promise<void> {
  if (isMigrated(reader, packageRoot)) return;
  // With foreign keys on, rebuilding a table deletes its children; and the pragma does nothing inside a transaction.
  writer.exec('PRAGMA foreign_keys=OFF');
  await whenFree(writer, 'BEGIN IMMEDIATE');
  try {
    const ledger = ledgerOf(reader);
    const pending = pendingMigrations(packageRoot, 'sqlite', ledger);
    if (ledger.length > 0 && pending.length > 0) writeCopy(reader, `${file}.before-migration-${ledger.length + 1}`);
    await runMigrations(pending, (sql) => writer.exec(sql));
    writer.exec('COMMIT');
  } finally {
    if (writer.inTransaction) writer.exec('ROLLBACK');
    writer.exec('PRAGMA foreign_keys=ON');
  }
}

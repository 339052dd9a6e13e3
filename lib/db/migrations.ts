import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../refusal/index.ts';
import type { Database } from './database.ts';

export const CREATE_LEDGER = 'CREATE TABLE IF NOT EXISTS _migrations (name TEXT PRIMARY KEY)';
export const READ_LEDGER = 'SELECT name FROM _migrations';

/** The scripts that are still to run, in order. Each ends by recording itself. */
export function pendingMigrations(
  packageRoot: string,
  kind: Database['kind'],
  ledger: readonly { name: string }[],
): string[] {
  const folder = join(packageRoot, 'prisma', 'migrations', kind);
  const known = readdirSync(folder)
    .filter((name) => /^\w+\.sql$/.test(name))
    .sort();
  const applied = ledger.map(({ name }) => name);
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown) {
    throw new Refusal(
      'unavailable',
      `This database was upgraded by a newer storescope (migration ${unknown}). Run that version, or restore a backup from before the upgrade.`,
    );
  }
  return known
    .filter((name) => !applied.includes(name))
    .map((name) => `${readFileSync(join(folder, name), 'utf8')};\nINSERT INTO _migrations (name) VALUES ('${name}');`);
}

import { setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'libsql';

const PATIENCE_MS = 60_000;

/**
 * Runs SQL as soon as another process's lock allows, leaving the event loop free meanwhile.
 * It uses `exec`: a prepared statement stays open after SQLITE_BUSY, and later writes then never commit.
 */
export async function whenFree(connection: Sqlite.Database, sql: string): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      connection.exec(sql);
      return;
    } catch (error) {
      const busy = (error as { code?: string }).code?.startsWith('SQLITE_BUSY');
      if (!busy || Date.now() > deadline) throw error;
    }
    await sleep(1 + Math.random() * 4);
  }
}

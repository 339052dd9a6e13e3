import { statSync } from 'node:fs';
import { openConnection } from './open-connection.ts';

/**
 * The log's size limit: twice what everyday writes fill between two checkpoints, so that they never pay for growing the
 * file again.
 */
export const MAX_LOG_BYTES = 8 * 2 ** 20;

const logSize = (file: string): number => statSync(`${file}-wal`, { throwIfNoEntry: false })?.size ?? 0;
export const isOversized = (file: string): boolean => logSize(file) > MAX_LOG_BYTES;

/**
 * SQLite cuts the log back only at a later write, which may be long in coming. This empties one that a large write has
 * left behind. It waits for nobody, and gives false when a reader or a writer was in the way.
 */
export async function shrinkLog(file: string): Promise<boolean> {
  if (isOversized(file)) await emptyLog(file);
  return !isOversized(file);
}

/** Moves what the log holds into the file itself. Gives false when a reader or a writer was in the way. */
export async function emptyLog(file: string): Promise<boolean> {
  // A command that only reads loads this file too, and needs no second driver.
  const { execOffThread } = await import('./off-thread.ts');
  const connection = openConnection(file, { timeout: 0 });
  try {
    await execOffThread(connection, 'PRAGMA wal_checkpoint(TRUNCATE)');
  } finally {
    connection.close();
  }
  return logSize(file) === 0;
}

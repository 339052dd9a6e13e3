import type { Schema } from '../../schema/index.ts';
import type { StoreTree } from '../../stores/index.ts';
import type { Settings } from '../settings.ts';
import type { Locks } from './locks.ts';

/** The files to watch: the locks are read again when one appears, changes or goes. */
export function lockFiles(settings: Settings): readonly string[] {
  return settings.configFiles;
}

export async function readLocks(_settings: Settings, _schema: Schema, _stores: StoreTree): Promise<Locks> {
  return { byPath: new Map(), warnings: [] };
}

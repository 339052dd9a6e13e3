import { type Stats, statSync } from 'node:fs';
import type { Declarations } from '../declarations.ts';

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A loop of links, or a folder that may not be entered, is as good as absent.
    return undefined;
  }
}

/** The change time is there for tools that keep the modification time of what they overwrite. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : '';
}

/** Whether reading again may give something else. Opens no file. */
export function filesChanged({ stamps }: Pick<Declarations, 'stamps'>): boolean {
  return stamps.some(([path, stamp]) => stampOf(statsOf(path)) !== stamp);
}

import { dirname } from 'node:path';
import type { Module } from '../../declarations.ts';

/** Gives the name of the module in whose folder a file lies. */
export function moduleFinder(modules: readonly Module[]): (file: string) => string | null {
  const known = new Map<string, string | null>(modules.map(({ folder, name }) => [folder, name]));
  const moduleOf = (path: string): string | null => {
    if (!known.has(path)) known.set(path, dirname(path) === path ? null : moduleOf(dirname(path)));
    return known.get(path) ?? null;
  };
  return moduleOf;
}

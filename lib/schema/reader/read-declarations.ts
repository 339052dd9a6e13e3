import { resolve } from 'node:path';
import { cacheFile, readCache, writeCache } from '../cache/declarations-cache.ts';
import type { Declarations } from '../declarations.ts';

export interface ReadOptions {
  readonly roots: readonly string[];
  /** Without it, the files are read every time. */
  readonly cacheDir?: string;
}

/** Refuses only a root that cannot be searched. Whatever is wrong with a file becomes a finding, and the rest loads. */
export async function readDeclarations({ roots, cacheDir }: ReadOptions): Promise<Declarations> {
  const folders = roots.map((root) => resolve(root));
  const file = cacheDir && cacheFile(cacheDir, folders);
  const cached = file && readCache(file);
  if (cached) return cached;

  const { readModules } = await import('./read-modules.ts');
  const declared = await readModules(folders);
  if (file) writeCache(file, declared);
  return declared;
}

import { resolve } from 'node:path';
import type { Declarations } from '../declarations.ts';

export interface ReadOptions {
  readonly roots: readonly string[];
  /** Without it, the files are read every time. */
  readonly cacheDir?: string;
}

/** Refuses only a root that cannot be searched. Whatever is wrong with a file becomes a finding, and the rest loads. */
export async function readDeclarations({ roots }: ReadOptions): Promise<Declarations> {
  const { readModules } = await import('./read-modules.ts');
  return readModules(roots.map((root) => resolve(root)));
}

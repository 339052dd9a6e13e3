import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Declarations } from '../declarations.ts';
import { filesChanged, stampOf, statsOf } from '../reader/stamps.ts';
import type { Side } from './bundle.ts';

interface Manifest extends Pick<Declarations, 'stamps'> {
  /** Of the code, so that a changed plug-in is a new module to Node and to the browser. */
  readonly hash: string;
  readonly exports: readonly string[];
}

export interface CachedBundle extends Manifest {
  readonly file: string;
}

const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 24);

/** Another process may be reading it. */
function writeWhole(file: string, text: string): void {
  const draft = `${file}.${randomUUID()}`;
  writeFileSync(draft, text);
  renameSync(draft, file);
}

function readManifest(file: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(readFileSync(file, 'utf8')) as Manifest;
    return filesChanged(manifest) ? undefined : manifest;
  } catch {
    // Missing or damaged: it is made again.
    return undefined;
  }
}

/** Starts esbuild only when one of the files that went into the bundle has changed. */
export async function cachedBundle(entry: string, side: Side, cacheDir: string): Promise<CachedBundle> {
  const folder = join(cacheDir, 'plugins');
  const manifestFile = join(folder, `${hashOf(entry)}.json`);
  const located = (manifest: Manifest): CachedBundle => ({ ...manifest, file: join(folder, `${manifest.hash}.mjs`) });
  const known = readManifest(manifestFile);
  if (known && existsSync(located(known).file)) return located(known);

  // Taken first, so that an edit made while bundling is not missed.
  const entryStamp = [entry, stampOf(statsOf(entry))] as const;
  const { code, inputs, exports } = await (await import('./bundle.ts')).bundle(entry, side);
  const stamps = [entryStamp, ...inputs.map((input) => [input, stampOf(statsOf(input))] as const)];
  const manifest = { hash: hashOf(code), exports, stamps };
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeWhole(located(manifest).file, code);
  writeWhole(manifestFile, JSON.stringify(manifest));
  return located(manifest);
}

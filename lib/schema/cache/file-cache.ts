import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Declarations } from '../declarations.ts';
import { filesChanged, stampOf, statsOf } from './stamps.ts';

export type Stamps = Declarations['stamps'];

export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}

export function stampsOf(files: readonly string[]): Stamps {
  return files.map((file) => [file, stampOf(statsOf(file))]);
}

/** By way of a draft, since another process may be reading it. */
export function writeWhole(file: string, text: string): void {
  const draft = `${file}.${randomUUID()}`;
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  writeFileSync(draft, text);
  renameSync(draft, file);
}

/** What was kept in a file, unless it is missing or damaged, or one of the files that it was made from has changed. */
export function readIfFresh<T extends { readonly stamps: Stamps }>(file: string): T | undefined {
  try {
    const kept = JSON.parse(readFileSync(file, 'utf8')) as T;
    return filesChanged(kept) ? undefined : kept;
  } catch {
    return undefined;
  }
}

export async function remember<T>(
  folder: string,
  key: string,
  files: readonly string[],
  make: () => Promise<T>,
): Promise<T> {
  const file = join(folder, `${hashOf([key, ...files].join('\n'))}.json`);
  const kept = readIfFresh<{ stamps: Stamps; value: T }>(file);
  if (kept) return kept.value;
  const made = { stamps: stampsOf(files), value: await make() };
  try {
    writeWhole(file, JSON.stringify(made));
  } catch {
    // A data folder that is full or read-only costs time, and nothing else.
  }
  return made.value;
}

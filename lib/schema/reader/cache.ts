import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Declarations } from '../declarations.ts';
import { type PackedSections, packSections, unpackSections } from './packed-sections.ts';
import { filesChanged, stampOf, statsOf } from './stamps.ts';

interface Cached extends Omit<Declarations, 'sections'> {
  readonly sections: PackedSections;
}

const CHECKSUM_BYTES = 20;

export function cacheFile(cacheDir: string, roots: readonly string[]): string {
  return join(cacheDir, `modules-${createHash('sha1').update(roots.join('\0')).digest('hex').slice(0, 12)}.cache`);
}

/** Undefined when the cache is missing, damaged or out of date. */
export function readCache(file: string): Declarations | undefined {
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(CHECKSUM_BYTES);
    if (!checksumOf(body).equals(bytes.subarray(0, CHECKSUM_BYTES))) return undefined;
    const cached: Cached = JSON.parse(body.toString('latin1'));
    return filesChanged(cached) ? undefined : { ...cached, sections: unpackSections(cached.sections) };
  } catch {
    return undefined;
  }
}

/** Another process sees the old file or the new one, never a part. */
export function writeCache(file: string, declared: Declarations): void {
  const cached: Cached = { ...declared, sections: packSections(declared.sections) };
  const body = Buffer.from(asciiJson(cached));
  const temporary = `${file}.${randomUUID()}`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(temporary, Buffer.concat([checksumOf(body), body]), { mode: 0o600 });
    renameSync(temporary, file);
  } catch {
    // A full or read-only disk only makes the next start slower.
    if (statsOf(temporary)) rmSync(temporary, { force: true });
  }
}

/** Decoding a few megabytes of UTF-8 would take half as long as parsing them. */
function asciiJson(value: unknown): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u0080-\uffff]/g, escaped);
}

/** Covers the program's own file too: another version may read the same modules differently. */
function checksumOf(body: Uint8Array): Buffer {
  return createHash('sha1')
    .update(stampOf(statsOf(fileURLToPath(import.meta.url))))
    .update(body)
    .digest();
}

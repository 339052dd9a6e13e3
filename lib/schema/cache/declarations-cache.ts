import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Declarations } from '../declarations.ts';
import { type PackedSections, packSections, unpackSections } from './packed-sections.ts';
import { filesChanged, stampOf, statsOf } from './stamps.ts';

/** The first line of the file. The elements of the packed sections follow it. */
interface Head extends Omit<Declarations, 'sections'> {
  readonly trees: PackedSections['trees'];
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
    const elements = body.subarray(body.indexOf('\n') + 1);
    const { trees, ...rest }: Head = JSON.parse(body.toString('utf8', 0, body.length - elements.length));
    return filesChanged(rest) ? undefined : { ...rest, sections: unpackSections({ trees, elements }) };
  } catch {
    return undefined;
  }
}

/** Another process sees the old file or the new one, never a part. */
export function writeCache(file: string, { sections, ...rest }: Declarations): void {
  const { trees, elements } = packSections(sections);
  const head: Head = { ...rest, trees };
  const body = Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), elements]);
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

/** Covers the program's own file too: another version may read the same modules differently. */
function checksumOf(body: Uint8Array): Buffer {
  return createHash('sha1')
    .update(stampOf(statsOf(fileURLToPath(import.meta.url))))
    .update(body)
    .digest();
}

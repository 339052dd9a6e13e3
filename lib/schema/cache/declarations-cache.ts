import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Declarations } from '../declarations.ts';
import { hashOf, writeIfPossible } from './file-cache.ts';
import { type PackedSections, packSections, unpackSections } from './packed-sections.ts';
import { filesChanged, programStamp } from './stamps.ts';

/** The first line of the file. The lines of the packed sections follow it. */
interface Head extends Omit<Declarations, 'sections'> {
  readonly offsets: PackedSections['offsets'];
}

const CHECKSUM_BYTES = 20;

export function cacheFile(cacheDir: string, roots: readonly string[]): string {
  return join(cacheDir, `modules-${hashOf(roots.join('\0'))}.cache`);
}

/** Undefined when the cache is missing, damaged or out of date. */
export function readCache(file: string): Declarations | undefined {
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(CHECKSUM_BYTES);
    if (!checksumOf(body).equals(bytes.subarray(0, CHECKSUM_BYTES))) return undefined;
    const lines = body.subarray(body.indexOf('\n') + 1);
    const { offsets, ...rest }: Head = JSON.parse(body.toString('utf8', 0, body.length - lines.length));
    return filesChanged(rest) ? undefined : { ...rest, sections: unpackSections({ offsets, lines }) };
  } catch {
    return undefined;
  }
}

export function writeCache(file: string, { sections, ...rest }: Declarations): void {
  const { offsets, lines } = packSections(sections);
  const head: Head = { ...rest, offsets };
  const body = Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), lines]);
  writeIfPossible(file, Buffer.concat([checksumOf(body), body]));
}

function checksumOf(body: Uint8Array): Buffer {
  return createHash('sha1').update(programStamp()).update(body).digest();
}

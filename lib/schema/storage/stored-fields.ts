import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hashOf, readIfFresh, type Stamps, stampsOf, writeWhole } from '../cache/file-cache.ts';
import type { Declarations } from '../declarations.ts';
import type { Layout } from '../layout/layout.ts';

/** What decides how a field's value is stored. */
export type StoredField = readonly [storagePath: string, type: string, backendModel: string | null];

interface Kept {
  /** Of the program itself. */
  readonly stamps: Stamps;
  readonly madeFrom: string;
  readonly fields: readonly StoredField[];
}

export function storedFieldsOf(layout: Layout): StoredField[] {
  const distinct = new Map<string, StoredField>();
  layout.eachStoragePath((path, { type, backendModel }) => {
    distinct.set(`${path} ${type} ${backendModel}`, [path, type, backendModel]);
  });
  return [...distinct.values()];
}

/** Kept on disk, since walking the fields would unpack every section. */
export function cachedStoredFields(layout: Layout, declared: Declarations, cacheDir: string): readonly StoredField[] {
  const file = join(cacheDir, 'stored-fields.json');
  const madeFrom = hashOf(declared.fingerprint + JSON.stringify(declared.stamps));
  const kept = readIfFresh<Kept>(file);
  if (kept?.madeFrom === madeFrom) return kept.fields;

  const made: Kept = { stamps: stampsOf([fileURLToPath(import.meta.url)]), madeFrom, fields: storedFieldsOf(layout) };
  try {
    writeWhole(file, JSON.stringify(made));
  } catch {
    // A full or read-only disk only makes the next start slower.
  }
  return made.fields;
}

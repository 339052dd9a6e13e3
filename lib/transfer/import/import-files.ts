import { basename } from 'node:path';
import type { Actor } from '../../access/index.ts';
import { type Prepared, prepareAndApply, type Shop } from '../../config/index.ts';
import type { ValueFile } from '../../value-files/index.ts';
import { invalidValues } from './invalid-values.ts';
import { type ImportPlan, planImport } from './plan-import.ts';

export interface ImportOptions {
  readonly dryRun?: boolean | undefined;
  readonly note?: string | undefined;
  /** The revision at which the preview was made; a row changed since then is a clash. */
  readonly baseRevision?: number | undefined;
}

export interface Imported extends ImportPlan {
  /** The import's own revision, or the current one when nothing was saved. */
  readonly revision: number;
}

function noteFor(files: readonly ValueFile[]): string {
  const names = files.slice(0, 5).map(({ name }) =>
    basename(name)
      .replace(/[\p{Cc}\p{Cs}]/gu, '')
      .slice(0, 100),
  );
  return `Import of ${names.join(', ')}${files.length > names.length ? ` and ${files.length - names.length} more` : ''}`;
}

/** Imports the files as one change set. A shop's invalid values are kept, with a warning. */
export async function importFiles(
  shop: Shop,
  actor: Actor,
  files: readonly ValueFile[],
  { dryRun, note, baseRevision }: ImportOptions = {},
): Promise<Imported> {
  async function prepare(seen: Shop): Promise<Prepared & { imported: ImportPlan }> {
    const planned = planImport(seen, actor, files);
    const { writes, stores, lists, warnings } = planned;
    return {
      plan: { kind: 'import', note: note || noteFor(files), writes, stores, lists, baseRevision },
      imported: { ...planned, warnings: [...warnings, ...(await invalidValues(seen, planned))] },
    };
  }
  const { prepared, revision } = await prepareAndApply(shop, actor, prepare, { dryRun });
  return { ...prepared.imported, revision };
}

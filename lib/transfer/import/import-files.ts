import { basename } from 'node:path';
import type { Actor } from '../../access/index.ts';
import { commit, requireNoClash, type Shop } from '../../config/index.ts';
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
  await shop.refresh();
  const planned = shop.snapshot;
  let plan = planImport(shop, actor, files);
  const invalid = await invalidValues({ snapshot: planned, keys: shop.keys }, plan);

  const { revision } = dryRun
    ? planned
    : await commit(shop, actor, async (snapshot, tx) => {
        if (snapshot !== planned) plan = planImport(shop, actor, files);
        await requireNoClash(snapshot, tx, plan.writes, baseRevision);
        return { kind: 'import', note: note || noteFor(files), writes: plan.writes, stores: plan.stores };
      });
  return { ...plan, warnings: [...plan.warnings, ...invalid], revision };
}

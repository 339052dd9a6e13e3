import type { Actor } from '../../access/index.ts';
import type { ShopState } from '../../config/index.ts';
import { withShopIds } from '../../schema/index.ts';
import { isUntouched } from '../../stores/index.ts';
import { type Format, rowsOfStores } from '../../value-files/index.ts';
import { writeCsv } from './csv.ts';
import { writeEnv } from './env.ts';
import type { FormatWriter } from './format-writer.ts';
import { writeJson, writePhp } from './nested.ts';
import { type SelectedRows, type Selection, selectRows } from './select-rows.ts';
import { writeSql } from './sql.ts';
import { writeYaml } from './yaml.ts';

export interface ExportOptions extends Selection {
  readonly format: Format;
  /** False leaves the stores out of a whole export. One by scope or path never has them. */
  readonly stores?: boolean | undefined;
}

const WRITERS: Readonly<Record<Format, FormatWriter>> = {
  json: writeJson,
  yaml: writeYaml,
  csv: writeCsv,
  env: writeEnv,
  php: writePhp,
  sql: writeSql,
};

/** The saved values that the actor may read, in an order that does not depend on when they were saved. */
export function exportValues(
  shop: ShopState,
  actor: Actor,
  options: ExportOptions,
): { text: string; leftOut: SelectedRows['leftOut'] } {
  const { schema, stores } = shop.snapshot;
  const { rows: saved, leftOut } = selectRows(shop, actor, options);
  // JSON is our own format. The others are read by Magento or its tools, which know a region by its id alone.
  const rows =
    options.format === 'json'
      ? saved
      : saved.map((row) => ({ ...row, value: withShopIds(shop.snapshot, row.path, row.value) }));
  const isWhole = options.scope === undefined && !options.paths?.length && actor.rights.scopes === null;
  const withStores = isWhole && options.stores !== false && !isUntouched(stores);
  return {
    text: WRITERS[options.format]({ rows, schema, stores: withStores ? rowsOfStores(stores) : undefined }),
    leftOut,
  };
}

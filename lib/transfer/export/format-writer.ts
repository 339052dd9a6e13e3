import type { Schema } from '../../schema/index.ts';
import type { rowsOfStores } from '../../value-files/index.ts';
import type { ExportRow } from './select-rows.ts';

export interface Exported {
  readonly rows: readonly ExportRow[];
  /** For the formats that have a place for stores. */
  readonly stores: ReturnType<typeof rowsOfStores> | undefined;
  readonly schema: Schema;
}

/** Gives the whole text of a file, which `config:import` reads back to the same rows. */
export type FormatWriter = (exported: Exported) => string;

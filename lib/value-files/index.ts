export {
  FORMATS,
  type Format,
  formatOfName,
  formatOfStart,
  INPUT_FORMATS,
  type InputFormat,
  parseValueText,
} from './parse-value-text.ts';
export { readsAsOrder } from './path-first.ts';
export { ENV_EXTRA } from './read-env.ts';
export { deploymentValue } from './read-php.ts';
export { Room, refusingOverflow } from './room.ts';
export { keepAsText } from './spreadsheet-text.ts';
export { rowsOfStores, storesOfRows } from './store-rows.ts';
export { columnName, entryOfRow, sortOut, type TableRow } from './table-row.ts';
export type { Entry, FileContext, ScopeRef, Skipped, ValueFile } from './value-file.ts';
export { VARIABLE_PREFIX, variableReader } from './variables.ts';

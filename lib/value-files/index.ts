export {
  FORMATS,
  type Format,
  formatOfName,
  formatOfStart,
  INPUT_FORMATS,
  type InputFormat,
  parseValueText,
} from './parse-value-text.ts';
export { OWN_HEADER } from './csv/csv-text.ts';
export { spreadsheetChange } from './csv/spreadsheet-change.ts';
export { EXTRA_ROW } from './documents/extra-rows.ts';
export { readsAsOrder } from './documents/path-first.ts';
export { deploymentValue } from './documents/read-php.ts';
export { Room, refusingOverflow } from './room.ts';
export { keepAsText } from './csv/spreadsheet-text.ts';
export { rowsOfStores, storesOfRows } from './store-rows.ts';
export { columnName, entryOfRow, sortOut, type TableRow } from './table-row.ts';
export type { Entry, FileContext, ScopeRef, Skipped, ValueFile } from './value-file.ts';
export { SETTING_VARIABLE, VARIABLE_PREFIX, variableReader } from './shell/variables.ts';

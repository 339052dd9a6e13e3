import { Refusal } from '../../refusal/index.ts';
import type { Value } from '../../schema/index.ts';
import { columnName } from '../table-row.ts';

export interface CsvRecord {
  readonly cells: readonly Value[];
  readonly line: number;
}

/** A text from its header line on. */
export interface CsvText {
  readonly file: string;
  readonly text: string;
  readonly firstLine: number;
  readonly separator: string;
  /** The line as it is written. `INTO OUTFILE` writes none. */
  readonly header: string | undefined;
  readonly columns: readonly string[];
}

/** The header of an export. */
export const OWN_HEADER = 'path,scope,scope_id,scope_code,value';

const SEPARATORS = [',', ';', '\t', '|'];
const MAX_TITLE_LINES = 50;
/** The start of a row of `core_config_data`, with or without its id. */
export const TABLE_ROW = /^("?\d+"?[,;\t|])?"?(?:default|websites|stores)"?([,;\t|])"?\d+"?\2"?[\w-]+\//;

export function findColumns(text: string, file: string): CsvText {
  const [, id, separator] = TABLE_ROW.exec(text) ?? [];
  if (separator) {
    const columns = ['scope', 'scopeid', 'path', 'value'];
    const all = id ? ['configid', ...columns, 'updatedat'] : columns;
    return { file, text, firstLine: 1, separator, header: undefined, columns: all };
  }

  let start = 0;
  for (const [index, header] of text.split(/(\r\n|\r|\n)/, MAX_TITLE_LINES * 2).entries()) {
    for (const separator of SEPARATORS) {
      const columns = header.split(separator).map(columnName);
      if (columns.includes('path') && columns.includes('value'))
        return { file, text: text.slice(start), firstLine: index / 2 + 1, separator, header, columns };
    }
    start += header.length;
  }
  throw new Refusal(
    'invalid',
    `${file} has no header line with the columns "path" and "value". Add one, such as: scope,scope_id,path,value`,
  );
}

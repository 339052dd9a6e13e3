import { stringify } from 'csv-stringify/sync';
import { keepAsText, OWN_HEADER } from '../../value-files/index.ts';
import type { FormatWriter } from './format-writer.ts';

/** Every text is quoted, which keeps it apart from the bare word NULL. */
export const writeCsv: FormatWriter = ({ rows }) => {
  const records = rows.map(({ path, type, id, code, value }) => [path, type, id, code, value]);
  const body = stringify(records, {
    cast: { string: (value) => ({ value: keepAsText(value), quoted: true, quoted_empty: true }), null: () => 'NULL' },
  });
  return `${OWN_HEADER}\n${body}`;
};

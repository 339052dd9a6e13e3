import { parse } from 'csv-parse/sync';

const SEPARATORS = [',', ';', '\t'];

/** The pairs of source text and translation. A row that is not one is skipped. */
export function parseDictionary(text: string): [string, string][] {
  // A spreadsheet may have saved it with another separator: the right one gives the most pairs.
  const attempts = SEPARATORS.filter((separator) => text.includes(separator)).map((separator) =>
    pairsIn(text, separator),
  );
  return attempts.reduce((best, pairs) => (pairs.length > best.length ? pairs : best), []);
}

function pairsIn(text: string, delimiter: string): [string, string][] {
  const rows: string[][] = parse(text, {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    ltrim: delimiter !== '\t',
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
  });
  return rows.flatMap(([source, translation]): [string, string][] =>
    source && translation ? [[source, translation]] : [],
  );
}

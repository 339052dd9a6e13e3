import { CsvError, parse } from 'csv-parse/sync';
import { Refusal } from '../refusal/index.ts';
import type { Value } from '../schema/index.ts';
import { undoKeepAsText } from './spreadsheet-text.ts';
import { columnName, entryOfRow, sortOut } from './table-row.ts';
import type { Entry, FileContext, Skipped, ValueFile } from './value-file.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const MAX_TITLE_LINES = 50;

function findHeader(
  text: string,
  file: string,
): { index: number; start: number; separator: string; columns: string[] } {
  let start = 0;
  const pieces = text.split(/(\r\n|\r|\n)/, MAX_TITLE_LINES * 2);
  for (const [piece, line] of pieces.entries()) {
    for (const separator of SEPARATORS) {
      const columns = line.split(separator).map(columnName);
      if (columns.includes('path') && columns.includes('value')) return { index: piece / 2, start, separator, columns };
    }
    start += line.length;
  }
  throw new Refusal(
    'invalid',
    `${file} has no header line with the columns "path" and "value". Add one, such as: scope,scope_id,path,value`,
  );
}

/** Rows as magerun, a database client, a spreadsheet or our own export writes them. An unquoted NULL or \N is NULL. */
export function readCsv(text: string, { file }: FileContext): ValueFile {
  const { index, start, separator, columns } = findHeader(text, file);
  const repeated = ['path', 'value', 'scope', 'scopeid'].find(
    (name) => columns.indexOf(name) !== columns.lastIndexOf(name),
  );
  if (repeated)
    throw new Refusal('invalid', `${file}, line ${index + 1}: two columns are called "${repeated}". Remove one.`);
  // Only our own export has this column, and only it puts apostrophes before formulas.
  const unescaped = columns.includes('scopecode') ? undoKeepAsText : (cell: string): string => cell;

  const results: (Entry | Skipped)[] = [];
  let line = index + 1;
  function take(cells: Value[]): void {
    const place = `${file}, line ${line}`;
    const isHeader = columns.every((name, at) => columnName(cells[at] ?? '') === name);
    if (isHeader || cells.every((cell) => cell?.trim() === '')) return;
    if (cells.length <= columns.indexOf('value') || cells.slice(columns.length).some((cell) => cell !== '')) {
      results.push({
        place,
        reason: `It has ${cells.length} cells and the header has ${columns.length}. Quote a value that holds "${separator}".`,
      });
    } else results.push(entryOfRow(new Map(columns.map((name, at) => [name, cells[at] ?? null])), place));
  }

  try {
    parse(text.slice(start), {
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      cast: (cell, { quoting }) => (!quoting && (cell === 'NULL' || cell === '\\N') ? null : unescaped(cell)),
      on_record(cells: Value[]) {
        take(cells);
        line += cells.join().split(/\r\n|\r|\n/).length;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote opens here and is never closed' : 'this is not valid CSV';
    throw new Refusal('invalid', `${file}, line ${line}: ${cause}.`);
  }
  return { name: file, ...sortOut(results) };
}

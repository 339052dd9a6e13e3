import { Refusal } from '../refusal/index.ts';
import { type CsvRecord, csvRecords } from './csv-records.ts';
import { undoKeepAsText } from './spreadsheet-text.ts';
import { columnName, entryOfRow, sortOut } from './table-row.ts';
import type { Entry, FileContext, Skipped, ValueFile } from './value-file.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const MAX_TITLE_LINES = 50;

function findHeader(text: string, file: string): { line: number; start: number; separator: string; columns: string[] } {
  let start = 0;
  const pieces = text.split(/(\r\n|\r|\n)/, MAX_TITLE_LINES * 2);
  for (const [index, piece] of pieces.entries()) {
    for (const separator of SEPARATORS) {
      const columns = piece.split(separator).map(columnName);
      if (columns.includes('path') && columns.includes('value'))
        return { line: index / 2 + 1, start, separator, columns };
    }
    start += piece.length;
  }
  throw new Refusal(
    'invalid',
    `${file} has no header line with the columns "path" and "value". Add one, such as: scope,scope_id,path,value`,
  );
}

/** Rows as magerun, a database client, a spreadsheet or our own export writes them. */
export function readCsv(text: string, { file }: FileContext): ValueFile {
  const { line: firstLine, start, separator, columns } = findHeader(text, file);
  if (text.startsWith('| ', start)) {
    throw new Refusal(
      'invalid',
      `${file} is a table drawn for the screen, which pads and wraps its values. Use magerun's --format=csv, or mysql --batch.`,
    );
  }
  const repeated = ['path', 'value', 'scope', 'scopeid'].find(
    (name) => columns.indexOf(name) !== columns.lastIndexOf(name),
  );
  if (repeated)
    throw new Refusal('invalid', `${file}, line ${firstLine}: two columns are called "${repeated}". Remove one.`);
  // Only our own export has this column, and only it puts apostrophes before formulas.
  const isOurs = columns.includes('scopecode');

  function resultOf({ cells, line }: CsvRecord): Entry | Skipped | [] {
    const place = `${file}, line ${line}`;
    const isHeader = columns.every((name, at) => columnName(cells[at] ?? '') === name);
    if (isHeader || cells.every((cell) => cell?.trim() === '')) return [];
    if (cells.length <= columns.indexOf('value') || cells.slice(columns.length).some((cell) => cell !== '')) {
      return {
        place,
        reason: `It has ${cells.length} cells and the header has ${columns.length}. Quote a value that holds "${separator}".`,
      };
    }
    const plain = isOurs ? cells.map((cell) => cell && undoKeepAsText(cell)) : cells;
    return entryOfRow(new Map(columns.map((name, at) => [name, plain[at] ?? null])), place);
  }

  const records = csvRecords({ file, text: text.slice(start), firstLine, separator });
  const { entries, skipped } = sortOut(records.flatMap(resultOf));
  const tellsNullApart = isOurs || entries.some(({ value }) => value === null);
  const warnings = entries
    .filter(({ value }) => !tellsNullApart && (value === 'NULL' || value === '\\N'))
    .map(({ place, path, value }) => ({
      place,
      path,
      reason: `"${value}" is read as text. For NULL, remove its quotes.`,
    }));
  return { name: file, entries, skipped, warnings };
}

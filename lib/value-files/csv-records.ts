import { CsvError, type Options, parse } from 'csv-parse/sync';
import { Refusal } from '../refusal/index.ts';
import type { Value } from '../schema/index.ts';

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
}

const BATCH_ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', 0: '\0', '\\': '\\' };
const QUOTED_CELL = /^"[^"]*(?:""[^"]*)*"$/;
const QUOTED_NULL = /"(NULL|\\N)"/;
/** A quote behind a backslash, unless it ends magerun's value column. */
const UNDOUBLED_QUOTE = /\\"(?!\r?$|,"?\d{4}-\d\d-\d\d )/gm;

const isNull = (cell: string): boolean => cell === 'NULL' || cell === '\\N';

/**
 * What `mysql --batch` prints: tabs and backslash escapes, and quotes that mean nothing. Undefined unless the whole text
 * fits that form, and holds something that a spreadsheet would have written otherwise.
 */
function batchRecords({ text, firstLine, separator }: CsvText): CsvRecord[] | undefined {
  if (separator !== '\t') return undefined;
  const lines = text.split(/\r?\n/).map((line) => line.split('\t'));
  const [header = []] = lines;
  const isRegular = lines.every((cells) => cells.length === header.length || cells.join() === '');
  if (!isRegular || !header.every((name) => /^[a-z_]+$/.test(name))) return undefined;

  const telling = lines.flat().filter((cell) => /["\\]/.test(cell) && !isNull(cell));
  const isForeign = (cell: string): boolean =>
    cell.replace(/\\[nt0\\]/g, '').includes('\\') || (QUOTED_CELL.test(cell) && cell.slice(1, -1).includes('"'));
  if (telling.some(isForeign) || telling.every((cell) => QUOTED_CELL.test(cell))) return undefined;

  const unescaped = (cell: string): Value =>
    isNull(cell) ? null : cell.replace(/\\(.)/g, (_, letter: string) => BATCH_ESCAPES[letter] ?? letter);
  return lines.map((cells, index) => ({ cells: cells.map(unescaped), line: firstLine + index }));
}

function optionsFor({ text, separator }: CsvText, isLenient: boolean): Options {
  const headings = (/.*/.exec(text)?.[0] ?? '').split(separator);
  return {
    delimiter: separator,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: isLenient,
    // Whoever types spaces around the separators of the header means nothing by those in the rows.
    trim: headings.slice(1).every((heading) => heading.startsWith(' ')),
  };
}

/** Only a hook is told whether a cell was quoted. That takes several times the memory, so it is asked only in doubt. */
function cellsOf(text: string, options: Options): Value[][] {
  if (QUOTED_NULL.test(text))
    return parse(text, { ...options, cast: (cell, { quoting }) => (!quoting && isNull(cell) ? null : cell) });
  return parse(text, options).map((cells) => cells.map((cell) => (isNull(cell) ? null : cell)));
}

const linesIn = (cells: readonly Value[]): number => cells.join().split(/\r\n|\r|\n/).length;

function quotedRecords(csv: CsvText, isLenient: boolean): CsvRecord[] | CsvError {
  let nextLine = csv.firstLine;
  try {
    return cellsOf(csv.text, optionsFor(csv, isLenient)).map((cells) => {
      const line = nextLine;
      nextLine += linesIn(cells);
      return { cells, line };
    });
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}

/** Names the line on which the faulty row starts; the parser knows only where it gave up. */
function refusalFor(csv: CsvText, { code, records }: CsvError): Refusal {
  const sound = records ? parse(csv.text, { ...optionsFor(csv, true), to: Number(records) }) : [];
  const line = sound.reduce((sum, cells) => sum + linesIn(cells), csv.firstLine);
  const cause = code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote opens here and is never closed' : 'this is not valid CSV';
  return new Refusal('invalid', `${csv.file}, line ${line}: ${cause}.`);
}

/** The cells of each row, under the strictest rules of quoting that the text keeps. An unquoted NULL or \N is NULL. */
export function csvRecords(csv: CsvText): CsvRecord[] {
  let records = batchRecords(csv) ?? quotedRecords(csv, false);
  // PHP's fputcsv, and so magerun, does not double a quote that follows a backslash.
  if (records instanceof CsvError)
    records = quotedRecords({ ...csv, text: csv.text.replace(UNDOUBLED_QUOTE, '\\""') }, false);
  if (records instanceof CsvError) records = quotedRecords(csv, true);
  if (records instanceof CsvError) throw refusalFor(csv, records);
  return records;
}

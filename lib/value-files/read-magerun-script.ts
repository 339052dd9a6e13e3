import { entryOfRow, sortOut } from './table-row.ts';
import type { Entry, FileContext, Skipped, ValueFile } from './value-file.ts';

const PIECE = /'([^']*)'|"([^"\\]*(?:\\.[^"\\]*)*)"|\\(.)|[^\s'"\\]+/g;
const WORD = new RegExp(`(?:${PIECE.source})+`, 'g');
const COMMANDS = ['config:store:set', 'config:set'];
const OPTIONS = /^--(scope=|scope-id=|no-null$|encrypt$)/;

/** As a shell cuts a line; undefined when a quote is never closed. */
function wordsOf(line: string): string[] | undefined {
  if (line.replace(WORD, '').trim() !== '') return undefined;
  const unquote = (piece: string, single?: string, double?: string, escaped?: string): string =>
    single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? piece;
  return line.match(WORD)?.map((word) => word.replace(PIECE, unquote));
}

function readLine(line: string, place: string): Entry | Skipped {
  const [command, ...words] = wordsOf(line) ?? [];
  if (command === undefined) return { place, reason: 'A quote is never closed.' };
  if (!COMMANDS.includes(command)) return { place, reason: 'Only config:store:set is read.' };

  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const isOption = (word: string, at: number): boolean => at <= end && word.startsWith('--');
  const options = words.filter((word, at) => isOption(word, at) && at !== end);
  const [path, text, extra] = words.filter((word, at) => !isOption(word, at));
  if (path === undefined || text === undefined || extra !== undefined || !options.every((each) => OPTIONS.test(each)))
    return { place, reason: 'It is not of the form: config:store:set --scope=SCOPE --scope-id=ID -- PATH VALUE' };

  const option = (start: string): string | null =>
    options.findLast((each) => each.startsWith(start))?.slice(start.length) ?? null;
  const isNull = text === 'NULL' && !options.includes('--no-null');
  const value = isNull ? null : text.replaceAll('\\n', '\n').replaceAll('\\r', '\r');
  const row = { path, value, scope: option('--scope='), scopeid: option('--scope-id=') };
  const result = entryOfRow(new Map(Object.entries(row)), place);
  return 'scope' in result && options.includes('--encrypt') ? { ...result, order: 'encrypt' } : result;
}

/** The lines that magerun's `config:store:get --magerun-script` prints. They are read as data; nothing is run. */
export function readMagerunScript(text: string, { file }: FileContext): ValueFile {
  const results = text
    .split(/\r\n|\r|\n/)
    .flatMap((line, index) => (/^\s*(#|$)/.test(line) ? [] : readLine(line, `${file}, line ${index + 1}`)));
  return { name: file, ...sortOut(results) };
}

import { Refusal } from '../../refusal/index.ts';
import { type Branch, List, type Parsed, requireDepth, type Tree, TreeBuilder } from './tree.ts';

/** With comments, which older versions of phpMyAdmin write. */
const BLANK = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[\w.+-]+|[\s\S]/y;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
const WORDS = new Map([
  ['true', '1'],
  ['false', '0'],
  ['null', null],
]);

/**
 * `JSON.parse` will not do: it turns 1.50 into 1.5, drops a repeated key, sorts keys that are numbers, and reports a
 * fault without its line but with the text around it, which may be a secret.
 */
export function parseJson(text: string, file: string): Parsed {
  const builder = new TreeBuilder(file);
  let [at, line, token] = [0, 1, ''];

  function match(pattern: RegExp): string {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found;
  }
  function next(): void {
    line += match(BLANK).match(/\r\n?|\n/g)?.length ?? 0;
    token = match(TOKEN);
  }
  function fail(cause: string): never {
    throw new Refusal(
      'invalid',
      `${file}, line ${line}: this is not valid JSON; ${token ? cause : 'it ends too early'}.`,
    );
  }
  function accept(mark: string): boolean {
    const isThere = token === mark;
    if (isThere) next();
    return isThere;
  }

  function scalar(): string | null {
    let read = NUMBER.test(token) ? token : WORDS.get(token);
    try {
      if (token.startsWith('"')) read = String(JSON.parse(token));
    } catch {
      fail('a text lacks its closing quote, or holds a line break, a tab or a backslash that is not escaped');
    }
    if (read === undefined) fail(/[,\]}]/.test(token) ? 'a value is missing' : 'a text needs double quotes');
    next();
    return read;
  }

  function value(depth: number): Tree {
    requireDepth(depth, file);
    const end = accept('[') ? ']' : accept('{') ? '}' : undefined;
    if (!end) return scalar();
    const branch: Branch = end === ']' ? new List() : new Map();
    if (accept(end)) return branch;
    do {
      if (token === end) fail(`there is a comma too many before the ${end}`);
      if (end === ']') branch.set(String(branch.size), value(depth + 1));
      else {
        const keyLine = line;
        const key = token.startsWith('"') ? String(scalar()) : fail('a key needs double quotes');
        if (!accept(':')) fail('a colon is missing');
        builder.put(branch, key, value(depth + 1), keyLine);
      }
    } while (accept(','));
    return accept(end) ? branch : fail(`a comma or a ${end} is missing, or a quote is not escaped`);
  }

  next();
  const tree = value(0);
  if (token !== '') fail('there is more after its last bracket');
  return { tree, warnings: builder.warnings };
}

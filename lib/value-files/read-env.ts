import { Refusal } from '../refusal/index.ts';
import { parseJson } from './parse-json.ts';
import { readTree } from './read-tree.ts';
import { sortOut } from './table-row.ts';
import type { Entry, FileContext, Skipped, ValueFile } from './value-file.ts';
import { VARIABLE_PREFIX, variableReader } from './variables.ts';

/** Starts a comment that holds, as JSON, what no variable can: NULL, or a path that its name cannot spell. */
export const ENV_EXTRA = '# storescope: ';

const ASSIGNMENT = /(?:export[ \t]+)?([^\s=#]+)[ \t]*=[ \t]*/y;
const QUOTED: Readonly<Record<string, RegExp>> = {
  '"': /"([^"\\]*(?:\\[\s\S][^"\\]*)*)"/y,
  "'": /'([^']*)'/y,
  '`': /`([^`]*)`/y,
};
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** `.env` lines. Variables other than `CONFIG__…` are not settings, and are passed over. */
export function readEnv(source: string, context: FileContext): ValueFile {
  const text = source.replace(/\r\n?/g, '\n');
  const readVariable = variableReader(context.schema);
  const results: (Entry | Skipped)[] = [];
  const restOfLine = (at: number): string => matchAt(/[^\n]*/y, text, at)?.[0] ?? '';

  for (let at = 0, line = 1; at < text.length; line++) {
    const place = `${context.file}, line ${line}`;
    at += matchAt(/[ \t]*/y, text, at)?.[0].length ?? 0;
    const [start, name] = matchAt(ASSIGNMENT, text, at) ?? [''];
    at += start.length;
    let rest = restOfLine(at);

    if (name !== undefined) {
      const pattern = QUOTED[rest.charAt(0)];
      const quoted = pattern && matchAt(pattern, text, at);
      if (pattern && !quoted) throw new Refusal('invalid', `${place}: the quote after ${name} is never closed.`);
      let value = quoted?.[1] ?? rest.split(/[ \t]#/, 1)[0]?.trim() ?? '';
      if (quoted) {
        if (rest.startsWith('"'))
          value = value.replace(/\\([nrt"\\$`])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
        at += quoted[0].length;
        line += quoted[0].split('\n').length - 1;
        rest = restOfLine(at);
      }
      if (name.toUpperCase().startsWith(VARIABLE_PREFIX)) {
        const trailing = quoted && !/^[\s;]*(#|$)/.test(rest);
        results.push(
          trailing ? { place, reason: 'There is text after the closing quote.' } : readVariable(name, value, place),
        );
      }
    } else if (rest.startsWith(ENV_EXTRA)) {
      const { entries, skipped } = readTree(parseJson(rest.slice(ENV_EXTRA.length), place), {
        ...context,
        file: place,
      });
      for (const result of [...entries, ...skipped]) results.push(result);
    } else if (!/^\s*(#|$)/.test(rest)) results.push({ place, reason: 'It is not of the form NAME=value.' });
    at += rest.length + 1;
  }
  return { name: context.file, ...sortOut(results) };
}

import { Refusal } from '../../refusal/index.ts';
import { EXTRA_ROW, readExtraRow } from '../documents/extra-rows.ts';
import { sortOut } from '../table-row.ts';
import type { Entry, FileContext, Skipped, ValueFile } from '../value-file.ts';
import { type Filled, References } from './references.ts';
import { SETTING_VARIABLE, variableReader } from './variables.ts';

const ASSIGNMENT = /(?:(?:export|declare -x)[ \t]+)?([^\s=#]+)[ \t]*=[ \t]*/y;
const QUOTED: Readonly<Record<string, RegExp>> = {
  '"': /"([^"\\]*(?:\\[\s\S][^"\\]*)*)"/y,
  "'": /'([^']*)'/y,
  '`': /`([^`]*)`/y,
};
const ESCAPES = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', $: '$', '`': '`' };

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** `.env` lines. Variables other than `CONFIG__…` are not settings, and are passed over. */
export function readEnv(source: string, context: FileContext): ValueFile {
  const text = source.replace(/\r\n?/g, '\n');
  const readVariable = variableReader(context.schema);
  const results: (Entry | Skipped)[] = [];
  const warnings: Skipped[] = [];
  const references = new References(context, 'env');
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
      const written = quoted?.[1] ?? rest.split(/[ \t]#/, 1)[0]?.trim() ?? '';
      let value: Filled = { text: written };
      if (!quoted || rest.startsWith('"')) value = references.fill(written, quoted ? ESCAPES : { $: '$' });
      if (quoted) {
        at += quoted[0].length;
        line += quoted[0].split('\n').length - 1;
        rest = restOfLine(at);
        if (!/^[\s;]*(#|$)/.test(rest)) value = { text: '', fault: 'There is text after the closing quote.' };
      }
      references.assign(name, value);
      if (SETTING_VARIABLE.test(name.toUpperCase())) {
        const result = readVariable(name, value.text, place);
        const { path } = result;
        results.push(value.fault ? { place, path, reason: value.fault } : result);
        if (value.doubt && !value.fault) warnings.push({ place, path, reason: value.doubt });
      }
    } else if (rest.startsWith(EXTRA_ROW)) {
      for (const result of readExtraRow(rest, place, context)) results.push(result);
    } else if (!/^\s*(#|$)/.test(rest)) results.push({ place, reason: 'It is not of the form NAME=value.' });
    at += rest.length + 1;
  }
  return { name: context.file, warnings, ...sortOut(results) };
}

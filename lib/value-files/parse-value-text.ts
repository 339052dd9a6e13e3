import { parseJson } from './parse-json.ts';
import { readEnv } from './read-env.ts';
import { readMagerunScript } from './read-magerun-script.ts';
import { readPhp } from './read-php.ts';
import { readTree } from './read-tree.ts';
import { Room, refusingOverflow } from './room.ts';
import type { FileContext, ValueFile } from './value-file.ts';

export const FORMATS = ['json', 'yaml', 'csv', 'env', 'php', 'sql'] as const;
export type Format = (typeof FORMATS)[number];

/** Those that an export writes, and one that is only read. */
export const INPUT_FORMATS = [...FORMATS, 'magerun'] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

const NAMES: readonly (readonly [InputFormat, RegExp])[] = [
  ['json', /\.json$/],
  ['yaml', /\.ya?ml$/],
  ['csv', /\.[ct]sv$/],
  ['php', /\.php$/],
  ['sql', /\.(sql|dump)$/],
  ['magerun', /\.magerun$/],
  ['env', /\.env(\.[\w-]+)?$/],
];

export function formatOfName(name: string): InputFormat | undefined {
  const plain = name.toLowerCase().replace(/\.gz$/, '');
  return NAMES.find(([, pattern]) => pattern.test(plain))?.[0];
}

const STARTS: readonly (readonly [InputFormat, RegExp])[] = [
  ['php', /^\s*<\?php/i],
  ['json', /^\s*[[{]/],
  ['magerun', /^config:(store:)?set /m],
  ['sql', /^\s*(--\s|\/\*)|^(INSERT|REPLACE|CREATE TABLE|SET NAMES)\b/im],
  ['env', /^(export )?CONFIG__\w+ ?=/m],
  ['csv', /^(?=.*\bpath\b)(?=.*\bvalue\b)[^:\n]*[,;\t|]/im],
];

/** For a file whose name tells nothing. */
export function formatOfStart(start: string): InputFormat {
  return STARTS.find(([, pattern]) => pattern.test(start))?.[0] ?? 'yaml';
}

/** Reads any format but a dump, which is streamed. */
export async function parseValueText(
  text: string,
  format: Exclude<InputFormat, 'sql'>,
  context: FileContext,
  room = new Room(),
): Promise<ValueFile> {
  room.reserveToParse(context.file, text, format);
  return refusingOverflow(context.file, () => parse(text, format, context));
}

async function parse(text: string, format: Exclude<InputFormat, 'sql'>, context: FileContext): Promise<ValueFile> {
  switch (format) {
    case 'json':
      return readTree(parseJson(text, context.file), context);
    case 'yaml':
      return readTree((await import('./parse-yaml.ts')).parseYaml(text, context.file), context);
    case 'csv':
      return (await import('./read-csv.ts')).readCsv(text, context);
    case 'env':
      return readEnv(text, context);
    case 'magerun':
      return readMagerunScript(text, context);
    case 'php':
      return readPhp(text, context);
  }
}

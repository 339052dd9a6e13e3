import { join } from 'node:path';
import { messageOf } from '../../refusal/index.ts';
import { readTextFile } from '../../text/index.ts';
import { modelKey } from '../classes/model-key.ts';
import type { Finding, Option } from '../declarations.ts';
import { once } from '../memoize.ts';
import { toOptions } from './to-options.ts';

const MAX_BYTES = 20_000_000;

export interface Catalogue {
  readonly lists: ReadonlyMap<string, readonly Option[]>;
  readonly findings: readonly Finding[];
}

function findingOf(file: string, before: string, message: string): Finding {
  const fix = 'Write it as { "Source\\\\Model": [{ "value": "1", "label": "One" }] }.';
  return {
    file,
    line: before.split('\n').length,
    severity: 'error',
    rule: 'broken-catalogue',
    message,
    fix,
    module: null,
  };
}

function parse(files: readonly { file: string; text: string }[], unread: readonly Finding[]): Catalogue {
  const lists = new Map<string, readonly Option[]>();
  const findings = [...unread];
  for (const { file, text } of files) {
    let entries: [string, unknown][] = [];
    try {
      const parsed: unknown = JSON.parse(text);
      if (typeof parsed !== 'object' || !parsed || Array.isArray(parsed)) throw new TypeError('it is not an object');
      entries = Object.entries(parsed);
    } catch (error) {
      const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? 0);
      findings.push(
        findingOf(file, text.slice(0, position), `The option catalogue cannot be read: ${messageOf(error)}.`),
      );
    }
    for (const [source, given] of entries) {
      try {
        lists.set(modelKey(source), toOptions(given));
      } catch (error) {
        const before = text.slice(0, Math.max(0, text.indexOf(JSON.stringify(source))));
        findings.push(findingOf(file, before, `The list for ${source} is left out: ${messageOf(error)}.`));
      }
    }
  }
  return { lists, findings };
}

/** The `options.json` of each root, parsed on first use. A later root wins. */
export async function openCatalogue(
  roots: readonly string[],
  watch: (file: string) => boolean,
): Promise<() => Catalogue> {
  const files: { file: string; text: string }[] = [];
  const unread: Finding[] = [];
  for (const file of roots.map((root) => join(root, 'options.json')).filter((each) => watch(each))) {
    try {
      files.push({ file, text: await readTextFile(file, MAX_BYTES) });
    } catch (error) {
      unread.push(findingOf(file, '', messageOf(error)));
    }
  }
  return once(() => parse(files, unread));
}

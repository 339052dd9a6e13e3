import { isTableForm } from '../../scope/index.ts';
import { type Entry, type FileContext, type Skipped, scopeRef } from '../value-file.ts';
import { type Branch, storedForm } from './tree.ts';

const VARIABLE = /%env\((\w+)\)%/g;
const WRAPPED = /^%(encrypt|theme|literal)\((.*)\)%$/s;
const FIELD_DEPTH = 3;

/** Whether a text would be read as an order. `%literal(…)%`, an addition of ours, lets such a text stand for itself. */
export function readsAsOrder(text: string): boolean {
  return text === '!!DELETE' || text === '!!KEEP' || text.startsWith('%env(') || WRAPPED.test(text);
}

function obey(entry: Entry, { environment }: FileContext): Entry | Skipped {
  const { value, path, place } = entry;
  if (!value || !readsAsOrder(value)) return entry;
  if (value === '!!DELETE') return { ...entry, value: undefined };
  if (value === '!!KEEP') return { ...entry, order: 'keep' };

  const [, wrapper, text = value] = WRAPPED.exec(value) ?? [];
  if (wrapper === 'literal') return { ...entry, value: text };

  const variable = (name: string): string | undefined =>
    Object.hasOwn(environment, name) ? environment[name] : undefined;
  const unset = [...text.matchAll(VARIABLE)].find(([, name = '']) => variable(name) === undefined);
  if (unset) return { place, path, reason: `The variable ${unset[1]} is not set for this import.` };
  const filled = text.replace(VARIABLE, (_, name: string) => variable(name) ?? '');
  return { ...entry, value: filled, ...((wrapper === 'encrypt' || wrapper === 'theme') && { order: wrapper }) };
}

/** ConfigImportExport's shape: the path, whole or as three levels, then scope, then id or code. */
export function readPathFirst(
  document: Branch,
  context: FileContext,
  above: readonly string[] = [],
): (Entry | Skipped)[] {
  const place = context.file;
  return [...document].flatMap(([key, tree]): (Entry | Skipped)[] => {
    const path = [...above, key].join('/');
    if (!(tree instanceof Map))
      return [
        { place, path, reason: 'It names no scope. Under the path, write "default:" and then "0:" with the value.' },
      ];
    const isWhole = above.length === 0 && key.includes('/');
    if (!isWhole && above.length + 1 < FIELD_DEPTH) return readPathFirst(tree, context, [...above, key]);

    return [...tree].flatMap(([word, byScope]): (Entry | Skipped)[] => {
      const type = word.toLowerCase();
      if (!isTableForm(type))
        return [{ place, path, reason: `"${word}" is not a scope: a scope is default, websites or stores.` }];
      if (!(byScope instanceof Map))
        return [{ place, path, reason: `Under "${word}", an id or a code must come before the value.` }];
      return [...byScope].map(([named, value]) => {
        if (type === 'default' && named !== '0')
          return { place, path, reason: `The default scope has the id 0, not ${named}.` };
        return obey(
          { scope: scopeRef(type, named), path, value: storedForm(value, path, context.schema), place },
          context,
        );
      });
    });
  });
}

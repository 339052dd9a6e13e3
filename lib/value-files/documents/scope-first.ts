import { isTableForm } from '../../scope/index.ts';
import { type Entry, type FileContext, type ScopeRef, type Skipped, scopeRef } from '../value-file.ts';
import { type Branch, branchOf, storedForm, type Tree } from './tree.ts';

/** `stores`, or with its id as mageconfigsync has it: `stores-1`. */
const SCOPE_KEY = /^(default|websites|stores)(?:-(.+))?$/i;

export const isScopeKey = (key: string): boolean => SCOPE_KEY.test(key);

/** The shape of `schema:defaults`, and of `system` in config.php: scope, code, then the path, whole or nested. */
export function readScopeFirst(
  document: Branch,
  { file, schema }: FileContext,
  above: readonly string[],
): (Entry | Skipped)[] {
  const results: (Entry | Skipped)[] = [];
  function collect(scope: ScopeRef, tree: Tree, start: readonly string[], segments: readonly string[]): void {
    const path = segments.join('/');
    if (tree instanceof Map && !schema.storagePaths.has(path)) {
      for (const [segment, inner] of tree) collect(scope, inner, start, [...segments, segment]);
    } else if (path !== '') {
      results.push({ scope, path, value: storedForm(tree, path, schema), place: file, keys: start.concat(segments) });
    } else if (tree) {
      const reason = `"${start.join(' > ')}" holds a value where a path should be. Write the scope, its code, then the path.`;
      results.push({ place: file, reason });
    }
  }

  for (const [key, tree] of document) {
    const [, word = '', id] = SCOPE_KEY.exec(key) ?? [];
    const type = word.toLowerCase();
    if (!isTableForm(type))
      results.push({ place: file, reason: `"${key}" is not a scope: a scope is default, websites or stores.` });
    else if (type === 'default' || id) collect(scopeRef(type, id ?? ''), tree, [...above, key], []);
    else for (const [code, values] of branchOf(tree)) collect(scopeRef(type, code), values, [...above, key, code], []);
  }
  return results;
}

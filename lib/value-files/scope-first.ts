import { isTableForm } from '../scope/index.ts';
import { type Branch, branchOf, storedForm, type Tree } from './tree.ts';
import { type Entry, type FileContext, type ScopeRef, type Skipped, scopeRef } from './value-file.ts';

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
    }
  }

  for (const [key, tree] of document) {
    const type = key.toLowerCase();
    if (!isTableForm(type))
      results.push({ place: file, reason: `"${key}" is not a scope: a scope is default, websites or stores.` });
    else if (type === 'default') collect(scopeRef(type, ''), tree, [...above, key], []);
    else for (const [code, values] of branchOf(tree)) collect(scopeRef(type, code), values, [...above, key, code], []);
  }
  return results;
}

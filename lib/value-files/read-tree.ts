import { Refusal } from '../refusal/index.ts';
import { isTableForm } from '../scope/index.ts';
import { readPathFirst } from './path-first.ts';
import { readScopeFirst } from './scope-first.ts';
import { storesOfRows } from './store-rows.ts';
import { columnName, entryOfRow, sortOut, type TableRow } from './table-row.ts';
import { type Branch, branchOf, type Tree, textOf } from './tree.ts';
import type { FileContext, ValueFile } from './value-file.ts';

function rowOf(tree: Tree): TableRow {
  return new Map([...branchOf(tree)].map(([column, cell]) => [columnName(column), textOf(cell)]));
}

/** The `scopes` that Magento's `app:config:dump` writes. */
export function storesIn(document: Branch): ValueFile['stores'] {
  const rows = (table: string): TableRow[] =>
    [...branchOf(branchOf(document.get('scopes')).get(table)).values()].map(rowOf);
  return storesOfRows({ websites: rows('websites'), groups: rows('groups'), stores: rows('stores') });
}

const namesScopes = (branch: Branch): boolean => [...branch.keys()].some((key) => isTableForm(key.toLowerCase()));

/** A JSON or YAML document, in whichever of the known shapes it has. */
export function readTree(tree: Tree, context: FileContext): ValueFile {
  const name = context.file;
  if (tree !== null && !(tree instanceof Map))
    throw new Refusal('invalid', `${name} holds a single text, not settings.`);
  const document = branchOf(tree);

  if (document.size > 0 && [...document.keys()].every((key) => /^\d+$/.test(key))) {
    const rows = [...document.values()].map(rowOf);
    if (!rows.some((row) => row.has('path') && row.has('value')))
      throw new Refusal('invalid', `${name} is a list, but its items have no "path" and "value".`);
    return { name, ...sortOut(rows.map((row, index) => entryOfRow(row, `${name}, item ${index + 1}`))) };
  }

  const system = branchOf(document.get('system'));
  const stores = storesIn(document);
  if (namesScopes(system)) return { name, stores, ...sortOut(readScopeFirst(system, context, ['system'])) };
  if (!namesScopes(document) && !stores) return { name, ...sortOut(readPathFirst(document, context)) };
  // `schema:defaults` adds the backend models to the values.
  const values = new Map([...document].filter(([key]) => key !== 'scopes' && key !== 'backendModels'));
  return { name, stores, ...sortOut(readScopeFirst(values, context, [])) };
}

import type { Entry, FileContext, Skipped } from '../value-file.ts';
import { parseJson } from './parse-json.ts';
import { readScopeFirst } from './scope-first.ts';
import { branchOf } from './tree.ts';

/** Starts a comment that holds, as JSON, a row which the file's other readers would get wrong. */
export const EXTRA_ROW = '# storescope: ';

export function readExtraRow(comment: string, place: string, context: FileContext): (Entry | Skipped)[] {
  const { tree } = parseJson(comment.slice(EXTRA_ROW.length), place);
  return readScopeFirst(branchOf(tree), { ...context, file: place }, []);
}

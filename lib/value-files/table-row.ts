import type { Value } from '../schema/index.ts';
import { isTableForm } from '../scope/index.ts';
import { type Entry, type Skipped, scopeRef } from './value-file.ts';

/** A row of `core_config_data`, or of a table like it, by column names as `columnName` gives them. */
export type TableRow = ReadonlyMap<string, Value>;

/** `Scope-ID`, `scope_id` and `Scope Id` are one column. */
export function columnName(heading: string): string {
  return heading.toLowerCase().replace(/[^a-z0-9]/g, '');
}

export function entryOfRow(row: TableRow, place: string): Entry | Skipped {
  const path = row.get('path')?.trim();
  if (!path) return { place, reason: 'It has no path.' };
  const type = row.get('scope')?.trim().toLowerCase() || 'default';
  if (!isTableForm(type))
    return {
      place,
      path,
      reason: `Its scope is "${type}", which applies nowhere: a scope is default, websites or stores.`,
    };
  // A spreadsheet may have turned the id 3 into 3.0.
  const named =
    row.get('scopecode')?.trim() ||
    row
      .get('scopeid')
      ?.trim()
      .replace(/[.,]0+$/, '');
  if (!named && type !== 'default') return { place, path, reason: 'It has no scope id or code.' };
  return { scope: scopeRef(type, named ?? ''), path, value: row.get('value') ?? null, place };
}

export function sortOut(results: readonly (Entry | Skipped)[]): { entries: Entry[]; skipped: Skipped[] } {
  return {
    entries: results.filter((result) => 'scope' in result),
    skipped: results.filter((result) => 'reason' in result),
  };
}

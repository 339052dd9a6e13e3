import { entryOfRow, type TableRow } from './table-row.ts';
import type { Entry, Skipped } from './value-file.ts';

const WEBSITE_COLUMNS = ['websitecode', 'website', 'websiteid'];
const STORE_COLUMNS = ['storecode', 'storeviewcode', 'storeview', 'store', 'storeid', 'storeviewid'];

/** Every column that says where a row belongs. */
export const SCOPE_COLUMNS = [
  'scope',
  'scopetype',
  'scopeid',
  'scopecode',
  'code',
  ...WEBSITE_COLUMNS,
  ...STORE_COLUMNS,
];

const isNobody = (cell: string): boolean => /^(0+([.,]0+)?|admin|-?)$/i.test(cell);

/** A row of a list that a person may have made or edited, so that its cells may be missing or contradict each other. */
export function entryOfListedRow(row: TableRow, place: string): Entry | Skipped {
  const cell = (column: string): string => row.get(column)?.trim() ?? '';
  const firstOf = (columns: readonly string[]): string | undefined => columns.map(cell).find((each) => !isNobody(each));
  const skipped = (reason: string): Skipped => ({ place, path: cell('path') || undefined, reason });
  if (!row.has('value')) return skipped('It has no value. For an empty one, write "".');

  const [website, store] = [firstOf(WEBSITE_COLUMNS), firstOf(STORE_COLUMNS)];
  const implied = store ? 'stores' : website ? 'websites' : 'default';
  const given = (cell('scope') || cell('scopetype')).toLowerCase();
  const scope = given || implied;
  // Where another column names the place, "code" may be that of anything.
  const hasOwnColumn = ['scopeid', 'scopecode', ...WEBSITE_COLUMNS, ...STORE_COLUMNS].some((name) => row.has(name));
  const [id, code] = [cell('scopeid'), cell(hasOwnColumn ? 'scopecode' : 'code')];
  if (scope === 'default') {
    // A shop's own table may have any id at default, where Magento does not look at it.
    const strayId = !isNobody(id) && !(given && row.has('configid'));
    const stray = strayId ? id : isNobody(code) || (given && code === 'default') ? undefined : code;
    if (stray && !given)
      return skipped(
        `It has no scope, so "${stray}" may be a website or a store view. Add a column "scope", with websites or stores.`,
      );
    if (stray ?? store ?? website)
      return skipped(
        `Its scope is default, yet it names "${stray ?? store ?? website}". Make the scope websites or stores, or empty that cell.`,
      );
  } else if (implied !== 'default' && implied !== scope && (scope === 'websites' || !(id || code))) {
    return skipped(
      `Its scope is ${scope}, yet it names the ${store ? 'store view' : 'website'} "${store ?? website}".`,
    );
  }

  const named = code || (scope === 'stores' ? store : website) || '';
  const entry = entryOfRow(new Map([...row, ['scope', scope], ['scopecode', named]]), place);
  if (!('scope' in entry) || entry.scope.code === undefined) return entry;
  const alsoId = /^\d{1,9}$/.test(id) ? Number(id) : undefined;
  return { ...entry, scope: { ...entry.scope, id: alsoId, website: scope === 'stores' ? website : undefined } };
}

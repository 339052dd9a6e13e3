import type { Stores } from '../stores/index.ts';
import type { TableRow } from './table-row.ts';
import type { ValueFile } from './value-file.ts';

export interface StoreRows<Row> {
  readonly websites: readonly Row[];
  readonly groups: readonly Row[];
  readonly stores: readonly Row[];
}

const numberIn = (row: TableRow, column: string): number => Number(row.get(column) ?? 0);
const namesIn = (row: TableRow): { code: string; name: string } => ({
  code: row.get('code') ?? '',
  name: row.get('name') || (row.get('code') ?? ''),
});

/** Magento 1's groups have no code; Magento 2 makes one from the name, in this way. */
function codeFromName(name: string, taken: Set<string>): string {
  const stem =
    name
      .toLowerCase()
      .replace(/\s+/g, '_')
      .replace(/[^a-z0-9_-]/g, '')
      .replace(/^[^a-z]+/, '')
      .slice(0, 28) || 'store_group';
  let code = stem;
  for (let count = 2; taken.has(code); count++) code = `${stem}${count}`;
  taken.add(code);
  return code;
}

/** Stores from the rows of Magento's three tables; undefined when they hold none but the admin's. */
export function storesOfRows(rows: StoreRows<TableRow>): ValueFile['stores'] {
  const real = (list: readonly TableRow[], id: string): TableRow[] => list.filter((row) => numberIn(row, id) !== 0);
  const taken = new Set(rows.groups.map((row) => namesIn(row).code));
  const stores = {
    websites: real(rows.websites, 'websiteid').map((row) => ({
      id: numberIn(row, 'websiteid'),
      ...namesIn(row),
      sortOrder: numberIn(row, 'sortorder'),
      defaultGroupId: numberIn(row, 'defaultgroupid'),
      isDefault: numberIn(row, 'isdefault') !== 0,
    })),
    groups: real(rows.groups, 'groupid').map((row) => ({
      id: numberIn(row, 'groupid'),
      code: row.get('code') || codeFromName(namesIn(row).name, taken),
      name: namesIn(row).name,
      websiteId: numberIn(row, 'websiteid'),
      sortOrder: numberIn(row, 'sortorder'),
      defaultViewId: numberIn(row, 'defaultstoreid'),
      rootCategoryId: numberIn(row, 'rootcategoryid'),
    })),
    views: real(rows.stores, 'storeid').map((row) => ({
      id: numberIn(row, 'storeid'),
      ...namesIn(row),
      websiteId: numberIn(row, 'websiteid'),
      groupId: numberIn(row, 'groupid'),
      sortOrder: numberIn(row, 'sortorder'),
      isActive: row.has('isactive') ? numberIn(row, 'isactive') !== 0 : true,
    })),
  };
  return Object.values(stores).some((list) => list.length > 0) ? stores : undefined;
}

/** The other way: stores as the rows of Magento's tables. Its groups have no sort order, so that is written only when set. */
export function rowsOfStores({
  websites,
  groups,
  views,
}: Omit<Stores, 'lastIds'>): StoreRows<Readonly<Record<string, string | number>>> {
  return {
    websites: websites.map(({ id, code, name, sortOrder, defaultGroupId, isDefault }) => ({
      website_id: id,
      code,
      name,
      sort_order: sortOrder,
      default_group_id: defaultGroupId,
      is_default: Number(isDefault),
    })),
    groups: groups.map(({ id, code, name, websiteId, rootCategoryId, defaultViewId, sortOrder }) => ({
      group_id: id,
      website_id: websiteId,
      name,
      root_category_id: rootCategoryId,
      default_store_id: defaultViewId,
      code,
      ...(sortOrder !== 0 && { sort_order: sortOrder }),
    })),
    stores: views.map(({ id, code, name, websiteId, groupId, sortOrder, isActive }) => ({
      store_id: id,
      code,
      website_id: websiteId,
      group_id: groupId,
      name,
      sort_order: sortOrder,
      is_active: Number(isActive),
    })),
  };
}

export const VALUES_TABLE = 'core_config_data';

/** Each store table under its Magento 2 and its Magento 1 name, with its columns in Magento's order. */
export const STORE_TABLES = {
  websites: {
    names: ['store_website', 'core_website'],
    columns: ['websiteid', 'code', 'name', 'sortorder', 'defaultgroupid', 'isdefault'],
  },
  groups: {
    names: ['store_group', 'core_store_group'],
    columns: ['groupid', 'websiteid', 'name', 'rootcategoryid', 'defaultstoreid', 'code'],
  },
  stores: {
    names: ['store', 'core_store'],
    columns: ['storeid', 'code', 'websiteid', 'groupid', 'name', 'sortorder', 'isactive'],
  },
} as const;

export const VALUE_COLUMNS = ['configid', 'scope', 'scopeid', 'path', 'value', 'updatedat'];

export function storeTable(level: keyof typeof STORE_TABLES, version: 1 | 2): string {
  return STORE_TABLES[level].names[version === 2 ? 0 : 1];
}

export { inMagento, type MagentoDatabase } from './connect.ts';
export { type Installation, readInstallation } from './installation.ts';
export type { LinkedShop } from './linked-shop.ts';
export { readMagento } from './read-magento.ts';
export { isJsonTable, serializedTable } from './serialized-table.ts';
export { STORE_TABLES, VALUE_COLUMNS, VALUES_TABLE } from './tables.ts';

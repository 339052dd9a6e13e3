export { copyTables } from './copy-tables.ts';
export type { Client, Database, Parameter, Query, Transaction } from './database.ts';
export { EMBEDDED_FILE } from './database.ts';
export { executeForRows } from './execute-for-rows.ts';
export { openDatabase } from './open-database.ts';
export { explainOutage } from './outage.ts';
export { queryIn } from './query-in.ts';
export { timeParameter } from './time-parameter.ts';

import { afterAll, beforeAll } from 'vitest';
import { type Mariadb, startMariadb } from '../mariadb.ts';

/** One server for all the tests of a file. Its members exist once the tests run. */
export function sharedMariadb(serverOptions: () => string[] = () => []) {
  const mariadb = {} as Mariadb;
  beforeAll(async () => {
    Object.assign(mariadb, await startMariadb(...serverOptions()));
  });
  afterAll(() => mariadb.stop?.());
  return mariadb;
}

/** The variables of a shop on each of our two databases. */
export const BOTH_DATABASES = [
  { database: 'SQLite', env: { DATABASE_URL: '' } },
  { database: 'PostgreSQL', env: {} },
] as { database: string; env: Record<string, string> }[];

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const files = ['lib', 'components', 'server', 'test'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => join(folder, name).replaceAll('\\', '/')),
);
const startsServers = (file: string) => file.endsWith('.servers.test.ts');
const opensShop = (file: string) =>
  /\b(openTestShop|openTestApi|openReviewShop|testPlace)\b/.test(readFileSync(file, 'utf8'));

// `npm test` asks for no database server. With this set, the tests that start one run instead, and every test that
// opens a shop runs again, on PostgreSQL.
const withServers = process.env.STORESCOPE_TEST_SERVERS === '1';
const reports = process.env.STORESCOPE_TEST_REPORTS;

export default defineConfig({
  test: {
    include: files.filter((file) => (withServers ? startsServers(file) || opensShop(file) : !startsServers(file))),
    globalSetup: ['test/scratch.ts', ...(withServers ? ['test/postgres.ts'] : [])],
    setupFiles: 'test/close-shops.ts',
    reporters: reports ? ['dot', ['json', { outputFile: join(reports, 'vitest.json') }]] : ['dot'],
    // lib/ keeps no state in modules, so the files of a worker can share what it has loaded.
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

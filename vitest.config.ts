import { defineConfig } from 'vitest/config';

// Tests named *.servers.test.ts start PostgreSQL or MariaDB, which `npm test` does not ask a machine to have.
const withServers = process.env.STORESCOPE_TEST_SERVERS === '1';

export default defineConfig({
  test: {
    include: ['{lib,components,server,test}/**/*.test.ts'],
    exclude: withServers ? [] : ['**/*.servers.test.ts'],
    globalSetup: 'test/scratch.ts',
    setupFiles: 'test/close-shops.ts',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

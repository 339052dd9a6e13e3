import { join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/browser.ts';

const reports = process.env.STORESCOPE_TEST_REPORTS;

export default defineConfig({
  testDir: 'e2e',
  // The test of an install needs the registry, so it runs only when asked for.
  [process.env.STORESCOPE_TEST_INSTALL ? 'testMatch' : 'testIgnore']: 'install.spec.ts',
  globalSetup: './test/scratch.ts',
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  // A test that needs its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: reports ? [['list'], ['json', { outputFile: join(reports, 'playwright.json') }]] : 'list',
  use: { launchOptions: launchOptions(), viewport: { width: 1280, height: 800 }, actionTimeout: 20_000 },
});

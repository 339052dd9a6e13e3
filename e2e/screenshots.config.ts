import { defineConfig } from '@playwright/test';
import config from '../playwright.config.ts';

/** `npm run screenshots`: makes the pictures in docs/images. */
export default defineConfig(config, {
  testDir: '.',
  testMatch: 'screenshots.ts',
  globalSetup: '../test/scratch.ts',
  outputDir: '../test-results',
  use: { viewport: { width: 1200, height: 760 }, locale: 'en-GB', contextOptions: { reducedMotion: 'reduce' } },
});

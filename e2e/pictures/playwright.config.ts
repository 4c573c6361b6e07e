import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config';

export default defineConfig({
  ...tests,
  testDir: '.',
  testMatch: 'readme.ts',
  globalSetup: '../support/load-demo.ts',
  outputDir: '../../test-results',
  reporter: 'list',
});

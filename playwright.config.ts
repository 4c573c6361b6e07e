import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/load-demo.ts',
  // The tests of a file share one product and run in order.
  workers: 3,
  // Walks that mainly audit pages are left to `npm run test:thorough`.
  grepInvert: process.env.OPENSDU_THOROUGH ? undefined : /@thorough/,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
  use: { actionTimeout: 30_000, screenshot: 'only-on-failure' },
});

import { defineConfig } from '@playwright/test';

/** Left to `npm run test:thorough`, so that `npm test` stays short. Their rules also have database tests. */
const THOROUGH_ONLY = ['accessibility', 'account', 'operators', 'reconciliation', 'records', 'spanish'];

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/load-demo.ts',
  // The tests of a file share one product and run in order.
  workers: 2,
  testIgnore: process.env.OPENSDU_THOROUGH ? [] : THOROUGH_ONLY.map((name) => `**/${name}.spec.ts`),
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
  use: { actionTimeout: 30_000, screenshot: 'only-on-failure' },
});

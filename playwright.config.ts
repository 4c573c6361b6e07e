import { defineConfig } from '@playwright/test';
import { THOROUGH } from './test/support/thorough';

/** Left to `npm run test:thorough`, with the tests tagged @thorough. Their rules also have database or unit tests. */
const THOROUGH_ONLY = [
  'accessibility',
  'account',
  'every-page',
  'interstate',
  'names',
  'new-hires',
  'operators',
  'reconciliation',
  'records',
  'returns',
  'spanish',
  'tour',
];

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/load-demo.ts',
  // The tests of a file share one product and run in order.
  workers: 2,
  testIgnore: THOROUGH ? [] : THOROUGH_ONLY.map((name) => `**/${name}.spec.ts`),
  grepInvert: THOROUGH ? [] : /@thorough/,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: [['list'], ['./e2e/support/audited-pages.ts']],
  use: { actionTimeout: 30_000, screenshot: 'only-on-failure' },
});

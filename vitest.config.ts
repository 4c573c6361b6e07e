import { defineConfig } from 'vitest/config';

const resolve = { alias: { '@': import.meta.dirname } };
const exclude = ['node_modules/**', '.next/**'];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    // Loading the modules again for every file would take a sixth of the run.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        resolve,
        test: { name: 'unit', include: ['**/*.test.ts'], exclude: [...exclude, '**/*.db.test.ts'] },
      },
      {
        extends: true,
        resolve,
        test: { name: 'db', include: ['**/*.db.test.ts'], exclude, globalSetup: 'test/support/postgres.ts' },
      },
    ],
  },
});

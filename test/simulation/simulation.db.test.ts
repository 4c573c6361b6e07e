import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { dropDatabase, newDatabase } from '@/test/support/database';
import { brokenSources } from '@/test/support/sabotage';
import { SABOTAGES } from './sabotages';
import { repeatCommand, SHORTEST, simulate } from './simulate';

test('through every channel and fault, each cent reaches the state once', { timeout: 600_000 }, async () => {
  const run = { seed: 1, days: SHORTEST };
  const url = await newDatabase('migrated');
  onTestFinished(() => dropDatabase(url));
  const { problems } = await simulate(run, url);
  expect(problems, `To repeat it: ${repeatCommand(run)}`).toEqual({ model: [], verify: [], errors: [], neverMet: [] });
});

test('the model imports nothing of the product', () => {
  const folder = join(import.meta.dirname, 'model');
  const source = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  const imported = [...source.join().matchAll(/from '(.+)';/g)].map(([, path]) => path!);
  expect(new Set(imported.filter((path) => !/^\.\/\w+$/.test(path)))).toEqual(
    new Set(['@18f/us-federal-holidays', 'csv-parse/sync']),
  );
});

test('every sabotage still fits the source', () => {
  for (const sabotage of SABOTAGES) expect(() => brokenSources(sabotage)).not.toThrow();
});

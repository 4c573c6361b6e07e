/** The short form of `npm run fuzz`. */
import { expect, it } from 'vitest';
import { brokenSources, withBroken } from '../support/sabotage';
import { seeded, withFuzzer, WORKER } from './fuzz';
import { MONSTERS } from './monsters';
import { SABOTAGES } from './sabotages';
import { TARGETS } from './targets';

const SEED = 20261221;
const INPUTS = 12;

it('gets a result or a located error from every parser, in bounded time and memory', { timeout: 600_000 }, async () => {
  const cases = [
    ...Object.keys(TARGETS).flatMap((target) => seeded(target, SEED, INPUTS)),
    ...Object.keys(MONSTERS).map((monster) => ({ target: 'payroll-workbook', monster, size: 2 ** 16 })),
  ];
  const { failures, taken, refused } = await withBroken({ name: 'nothing', edits: [] }, [WORKER], (folder) =>
    withFuzzer(folder, (run) => run(cases)),
  );
  expect(failures).toEqual([]);
  expect(Math.min(taken, refused)).toBeGreaterThan(50);
});

it('can still make each deliberate fault', () => SABOTAGES.forEach(brokenSources));

import { expect, test } from 'vitest';
import { leastShareRight } from './confidence';
import { formatValue } from './report';

test('it takes 1,497 lines with none wrong to show 99.8%', () => {
  expect(leastShareRight(0, 1_496)).toBeLessThan(0.998);
  expect(leastShareRight(0, 1_497)).toBeGreaterThan(0.998);
  expect(leastShareRight(0, 25)).toBeCloseTo(0.05 ** (1 / 25), 8);
  expect(leastShareRight(3, 3)).toBe(0);
  // So many errors that the first term underflows. The normal approximation is 0.9 − 1.645 × 0.003.
  expect(leastShareRight(1_000, 10_000)).toBeCloseTo(0.895, 3);
});

test('a share that misses its target is never shown as meeting it', () => {
  const shown = [99_899 / 100_000, 999 / 1_000, 57 / 100, 1].map((share) => formatValue(share, 'share'));
  expect(shown).toEqual(['99.89%', '99.9%', '57%', '100%']);
});

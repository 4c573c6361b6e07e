import { expect, it } from 'vitest';
import { normalized } from './normalize';

it('normalizes ordinary text as Unicode does', () => {
  expect(normalized('Nguye\u0302\u0303n Mun\u0303oz')).toBe('Nguyễn Muñoz');
  expect(normalized('１２３', 'NFKC')).toBe('123');
});

it('keeps only the first thirty of a run of accents, and all that follows it', () => {
  expect(normalized(`1${'\u0301\u0323'.repeat(50_000)}2`)).toBe(`1${'\u0323'.repeat(15)}${'\u0301'.repeat(15)}2`);
  expect(normalized('\uff9e\u0301'.repeat(50_000), 'NFKC')).toHaveLength(30);
});

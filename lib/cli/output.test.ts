import { expect, test } from 'vitest';
import { table } from './output';

test('a table sets amounts and counts to the right, and words to the left', () => {
  expect(
    table([
      ['File', 'Records', 'Total', 'Due'],
      ['a', '1,354', '$9.00', '2026-12-21', 'late'],
      ['bb', '7', '−$1,200.00', ''],
    ]),
  ).toEqual([
    'File  Records       Total  Due',
    'a       1,354       $9.00  2026-12-21  late',
    'bb          7  −$1,200.00',
  ]);
});

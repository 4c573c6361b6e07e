/** Faults in a parser, each with the cases that must catch it. */
import type { Sabotage } from '../support/sabotage';
import { seeded } from './fuzz';
import type { Case } from './worker';

const size = 4 * 2 ** 20;

export const SABOTAGES: (Sabotage & { cases: Case[] })[] = [
  {
    name: 'An amount with too many digits throws',
    edits: [{ file: 'lib/base/money.ts', find: '\\d{0,12}', replace: '\\d*' }],
    cases: seeded('amounts', 1, 1000),
  },
  {
    name: 'A message quotes an SSN',
    edits: [{ file: 'lib/formats/text/problems.ts', find: '{8,}', replace: '{80,}' }],
    cases: seeded('csv-people', 1, 300),
  },
  {
    name: 'A regex backtracks',
    edits: [{ file: 'lib/base/money.ts', find: '\\d{0,12}', replace: '(?:\\d+)*' }],
    cases: [{ target: 'amounts', monster: 'runs of zeros', size }],
  },
  {
    name: 'A zip is inflated without a limit',
    edits: [{ file: 'lib/formats/spreadsheets/zip.ts', find: 'room -= content.length;', replace: '' }],
    cases: [{ target: 'payroll-workbook', monster: 'a zip that inflates hugely', size }],
  },
];

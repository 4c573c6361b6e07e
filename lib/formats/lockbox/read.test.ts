import { expect, it } from 'vitest';
import { fixtureLines, readWith } from '@/test/support/state-files';
import { readLockbox } from './read';

const lines = fixtureLines('lockbox/lockbox.csv');
const edit = (line: number, from: string, to: string): string[] =>
  lines.with(line - 1, lines[line - 1]!.replaceAll(from, to));

it('groups lines into payments', async () => {
  const { items, report } = await readWith(readLockbox, lines);
  expect(report).toMatchObject({ records: 6, totalCents: 157205, problems: [] });
  expect(items).toMatchObject([
    { line: 2, reference: 'L1001', checkNumber: '2041', amount: 77041, lines: [{ amount: 38984 }, { amount: 38057 }] },
    {
      source: 'employer',
      senderName: 'Riverbend Foundry, Inc.',
      fein: '001000001',
      lines: [{ raw: lines[3] }, { line: 5 }],
    },
    { method: 'money-order', lines: [{ caseId: null, ssn: null, lastName: null, amount: 6000 }] },
    { office: 'ALDER', receivedOn: '2026-12-21', method: 'cash', lines: [{ caseId: '7000000733', ssn: '012000006' }] },
  ]);
});

it('is the same file after a spreadsheet has saved it', async () => {
  const saved = lines.map((line) =>
    line
      .replace('2026-12-18', '12/18/26')
      .replace('7000000166', '7000000166.0')
      .replaceAll('60.00', '60')
      .replace(',001000001', ',1000001')
      .replace('1572.05', '"$1,572.05"'),
  );
  const { fingerprint } = (await readWith(readLockbox, lines)).report;
  expect((await readWith(readLockbox, saved)).report).toMatchObject({ fingerprint, problems: [] });
});

it.each([
  ['lines that do not add up to their check', edit(3, '380.57', '380.75'), ['2 payment_amount']],
  ['lines that disagree about their check', edit(3, '2041', '2042'), ['3 check_number']],
  ['a reference used twice', edit(6, 'LOCKBOX,L1003', 'Lockbox,l1001'), ['6 reference']],
  ['a lost payment', lines.toSpliced(5, 1), ['7 line_count', '7 total_amount']],
  ['a rounded case number', edit(2, '7000000166', '7E+09'), ['2 case_number']],
  ['none, for a case number that is merely wrong', edit(2, '7000000166', 'TX 99-1'), []],
  ['a zero amount', edit(6, '60.00', '0'), ['6 amount']],
  ['a fraction of a cent', edit(2, '389.84', '389.845'), ['2 amount']],
  ['no total row', lines.slice(0, -1), ['7 record']],
  ['a row after the total', [...lines, lines[6]!], ['9 record']],
])('locates %s', async (_, content, errors) => {
  expect((await readWith(readLockbox, content)).errors).toEqual(errors);
});

it('refuses the file cut off anywhere', async () => {
  const whole = lines.join('\n');
  for (let cut = 0; cut < whole.length; cut++) {
    expect((await readWith(readLockbox, whole.slice(0, cut))).errors, `cut at ${cut}`).not.toEqual([]);
  }
});

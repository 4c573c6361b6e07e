/** What the simulated state says in one format, the product must hear the same as in the other. */
import { expect, test } from 'vitest';
import { day } from '@/lib/base/day';
import { checkFile, identify } from '@/lib/formats/inbound';
import { bytesSource } from '@/lib/formats/source';
import { readOptions, stateReader } from '@/lib/formats/state';
import { fixture, readWith } from '@/test/support/state-files';
import { VOICES } from './voice';

const { csv } = VOICES;
const DAY = day('2026-12-21');
const LONG_IDS = readOptions('csv');

const itemsOf = async (kind, content, options?) => {
  const { items, errors } = await readWith(stateReader(kind), content, options);
  expect(errors).toEqual([]);
  return items.map(({ line, ...item }) => item);
};
const ofType = (items, type) => items.filter((item) => item.type === type);
const linesOf = (bytes: Buffer) => bytes.toString().split('\n').slice(0, -1);

const bills = await itemsOf('obligor-bills', fixture('state/obligor-bills.dat'));
const rosters = await itemsOf('employer-bills', fixture('state/employer-bills.dat'));
const orders = await itemsOf('disbursements', fixture('state/disbursements.dat'));
const answers = [
  {
    processedOn: DAY,
    trackingNumber: '0000000007',
    confirmation: '4821930117',
    amount: 5,
    receiptNumber: '0'.repeat(16) + '1',
    rejection: null,
  },
  {
    processedOn: DAY,
    trackingNumber: '0000000008',
    confirmation: '4821930117',
    amount: 0,
    receiptNumber: null,
    rejection: '101',
  },
];
const { month, processedOn, arrearsAsOf } = ofType(bills, 'bill')[0];

const FILES = [
  [
    'obligor-bills',
    bills,
    await csv.obligorBills({ month, processedOn, arrearsAsOf }, ofType(bills, 'county'), ofType(bills, 'bill')),
  ],
  [
    'employer-bills',
    rosters,
    await csv.employerBills(
      { month: rosters[0].month, processedOn: rosters[0].processedOn },
      ofType(rosters, 'employer').map((each) => ({
        ...each,
        employees: ofType(rosters, 'employee').filter(({ tpn }) => tpn === each.tpn),
      })),
    ),
  ],
  ['acknowledgement', answers, await csv.acknowledgement(DAY, answers)],
  ['disbursements', orders, await csv.disbursements(DAY, orders)],
] as const;

test.each(FILES)(
  '%s as CSV says what the SETS file says, and is refused if a row is lost',
  async (kind, records, file) => {
    expect(await identify(bytesSource(file))).toBe(kind);
    const read = await itemsOf(kind, file);
    expect(read).toHaveLength(records.length);
    expect(read).toEqual(expect.arrayContaining(records));

    const lines = linesOf(file);
    for (const damaged of [lines.slice(0, -1), lines.toSpliced(-2, 1), [...lines, lines[1]]]) {
      expect((await readWith(stateReader(kind), damaged)).errors).not.toEqual([]);
    }
    const wrongSum = lines.with(-1, `${lines.at(-1).slice(0, -3)}1.00`);
    expect((await readWith(stateReader(kind), wrongSum)).errors).toEqual([`${lines.length} total_amount`]);
  },
);

test("a lockbox's file and a payroll are not taken for the state's", async () => {
  expect(await identify(bytesSource(fixture('lockbox/lockbox.csv')))).toBe('lockbox');
  expect(
    await identify(bytesSource('employer_name,fein,case_number,order_number,last_name,first_name,amount\n')),
  ).toBeNull();
});

test('an identifier that SETS could not send back is refused on the way in, unless we send CSV', async () => {
  const file = await csv.disbursements(DAY, [{ ...orders[0], caseNumber: 'AZ2026X0000000000417' }]);
  expect((await checkFile(bytesSource(file))).problems).toMatchObject([{ line: 2, field: 'case_number' }]);
  expect(await itemsOf('disbursements', file, LONG_IDS)).toMatchObject([{ caseNumber: 'AZ2026X0000000000417' }]);
});

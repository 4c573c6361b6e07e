import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays, day } from '@/lib/base/day';
import { readPaidChecks } from '@/lib/formats/checks/paid';
import { checkFile } from '@/lib/formats/inbound';
import { bytesSource } from '@/lib/formats/source';
import { fixtureLines, overwrite, readWith, SEEDED } from '@/test/support/state-files';
import { readDisbursements, writeDisbursements } from './disbursements';

const LINES = fixtureLines('state/disbursements.dat');

test('the sample is read the same with or without its tax-offset indicator, blanks or line breaks', async () => {
  const plain = await readWith(readDisbursements, LINES);
  expect(plain.report).toMatchObject({ records: 20, totalCents: 466_456, problems: [] });
  expect(plain.items[0]).toMatchObject({
    number: '000100001',
    caseNumber: '7000000166',
    amount: 19_492,
    collectedOn: '2026-12-16',
    otherState: null,
  });
  for (const content of [overwrite(LINES, 2, 574, 'Y'), LINES.map((line) => line.trimEnd()), LINES.join('')]) {
    expect(await readWith(readDisbursements, content)).toEqual(plain);
  }
});

test.each([
  [overwrite(LINES, 2, 205, '3'), '22 DOLLAR-AMT'],
  [overwrite(LINES, 22, 41, '3'), '22 REC-CNT'],
  [overwrite(LINES, 3, 166, '13'), '3 DTE-CHECK'],
  [overwrite(LINES, 3, 479, 'I'), '3 RESPONDING-FIPS-CODE'],
  [LINES.slice(0, -1), '21 file'],
])('a fault is refused at its place: %#', async (lines, error) => {
  expect((await readWith(readDisbursements, lines)).errors).toEqual([error]);
});

test('what is written is read back', async () => {
  const date = fc.integer({ min: 0, max: 4000 }).map((count) => addDays(day('2020-01-01'), count));
  const digits = (count: number) => fc.stringMatching(new RegExp(`^[1-9]\\d{${count - 1}}$`));
  const text = (longest: number) => fc.stringMatching(new RegExp(`^[A-Z0-9]{1,${longest}}$`));
  const order = fc.record({
    ...{ number: digits(9), caseNumber: digits(10), orderNumber: text(12), amount: fc.nat(999_999_999) },
    ...{ collectedOn: fc.option(date), recordedOn: fc.option(date), orderedOn: date, medical: fc.boolean() },
    payeeSsn: fc.option(digits(9)),
    otherState: fc.option(fc.record({ fips: digits(5), caseNumber: fc.option(text(17)) })),
  });
  await fc.assert(
    fc.asyncProperty(date, fc.array(order, { maxLength: 5 }), async (on, orders) => {
      const { items, errors } = await readWith(readDisbursements, writeDisbursements(on, orders));
      expect([errors, items]).toEqual([[], orders.map((each, index) => ({ ...each, line: index + 2 }))]);
    }),
    SEEDED,
  );
});

test("a bank's paid checks are read as it writes them, and a payroll is not taken for them", async () => {
  const paid = 'Account,Check Number,Paid Date,Amount,Payee Name\n123,0000100001,12/28/2026,"($1,194.92)",Pat\n';
  expect((await readWith(readPaidChecks, paid)).items).toEqual([
    { line: 2, checkNumber: 100_001, amount: 119_492, paidOn: '2026-12-28' },
  ]);
  expect((await checkFile(bytesSource(paid))).kind).toBe('paid-checks');
  const payroll = 'SSN,Case number,Check number,Paid date,Amount\n300000048,7000005198,77,12/18/2026,10.00\n';
  expect((await checkFile(bytesSource(payroll))).kind).toBe('payroll');
});

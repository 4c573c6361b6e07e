import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cents } from '@/lib/base/money';
import { hasError } from '@/lib/formats/reading';
import { batch, entry, read, write } from '@/test/support/nacha-examples';

const PAYROLL = readFileSync('test/fixtures/employer/payroll.820', 'utf8');
const PAYROLL_CENTS = 296_088;

function ded(amount: number | string, application = 'CS'): string {
  return `DED*${application}*7000005198*261218*${amount}*300000048*N*DOE,JAN`;
}

/** What a CTX entry yields. Whatever its remittance says, the file stands. */
async function outcome(remittance: string, amount: number): Promise<object> {
  const { items, report } = await read(
    await write([batch([entry({ remittance, amount: cents(amount) })], { secCode: 'CTX' })]),
  );
  expect(hasError(report.problems)).toBe(false);
  return {
    amounts: items[0]!.deductions.map((deduction) => deduction.amount),
    unreadable: items[0]!.unreadableDeductions,
    fault: items[0]!.remittanceFault,
    warnings: report.problems.map(({ line, field }) => `${field} on ${line}`),
  };
}

const CLEAN = { unreadable: [], fault: null, warnings: [] };
const THREE = [ded(100), ded(200), ded(300)];

it.each([
  ['one to an addenda', THREE.map((text) => `${text}\\`.padEnd(80)).join('')],
  ['one to an addenda with no terminators', THREE.map((text) => text.padEnd(80)).join('')],
  ['flowing across addenda', THREE.join('\\')],
  ['flowing across addenda, ended by ~', THREE.join('~')],
])('reads bare DEDs %s', async (_, remittance) => {
  expect(await outcome(remittance, 600)).toEqual({ ...CLEAN, amounts: [100, 200, 300] });
});

it.each([
  'TXP*123456789*941*261231*T*100\\',
  'DEDUCTIONS FOR DECEMBER',
  'ISABEL DOE',
  PAYROLL.replaceAll('DED*', 'RMR*'),
])('finds neither deduction nor fault in other addenda (%#)', async (remittance) => {
  expect(await outcome(remittance, 100)).toEqual({ ...CLEAN, amounts: [] });
});

it('keeps the DEDs around an unreadable one, and gives its line', async () => {
  expect(await outcome([ded(100), ded('2.00'), ded(300)].map((text) => text.padEnd(80)).join(''), 600)).toEqual({
    amounts: [100, 300],
    unreadable: [expect.stringContaining('Deduction 2: DED04')],
    fault: null,
    warnings: ['DED04 on 3', 'DED on 5'],
  });
});

it.each([
  ['CS', 900, ['DED04 on 3']],
  ['CS', 1100, ['DED04 on 3']],
  ['RI', 900, []],
  ['RI', 1100, ['DED04 on 3']],
])('judges a %s DED for 1000 in an entry for %i', async (application, amount, warnings) => {
  expect(await outcome(ded(1000, application), amount)).toEqual({ ...CLEAN, amounts: [1000], warnings });
});

it.each([
  ['is cut off', PAYROLL.slice(0, 400), PAYROLL_CENTS, 'cut off', '820 on 8'],
  ['is cut off before its first DED', PAYROLL.slice(0, 60), PAYROLL_CENTS, 'cut off', '820 on 4'],
  ['miscounts', PAYROLL.replace('SE*19', 'SE*20'), PAYROLL_CENTS, 'Segment 21 of the 820: SE01', '820 on 17'],
  ['is for another amount', PAYROLL, PAYROLL_CENTS - 1, 'the entry is for $2,960.87', 'BPR02 on 3'],
])('faults an 820 that %s', async (_, remittance, amount, fault, warning) => {
  expect(await outcome(remittance, amount)).toMatchObject({
    fault: expect.stringContaining(fault),
    warnings: [warning],
  });
});

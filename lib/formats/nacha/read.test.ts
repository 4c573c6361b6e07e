import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import type { AccountCorrection } from '@/lib/formats/bank-records';
import { hasError, type Problem } from '@/lib/formats/reading';
import { bytesSource } from '@/lib/formats/source';
import expected from '@/test/fixtures/expected.json';
import { readNacha } from './read';
import { batch, entry, overwrite, read, trace, write } from '@/test/support/nacha-examples';

const CREDITS = readFileSync('test/fixtures/bank/credits.ach', 'utf8');
const LINES = CREDITS.split('\n');

const problemsOf = async (file: string | Uint8Array): Promise<Problem[]> => (await read(file)).report.problems;

describe('the samples', () => {
  it.each(['payroll-ccd.ach', 'payroll-ctx.ach'])('%s gives the payroll', async (name) => {
    const { items, report } = await read(readFileSync(`test/fixtures/employer/${name}`));
    expect(report).toMatchObject({ problems: [], totalCents: expected.payroll.totalCents });
    expect(
      items
        .flatMap(({ deductions }) => deductions)
        .map(({ caseId, ssn, payDate, amount, medical, terminated }) => ({
          caseNumber: caseId,
          ssnLast4: ssn?.slice(-4),
          payDate,
          amountCents: amount,
          medical,
          terminated,
        })),
    ).toEqual(expected.payroll.lines);
  });

  it("the bank's credits give every line", async () => {
    const { posted, postedCents, unidentifiedCents } = expected.credits;
    const { items, report } = await read(CREDITS);
    expect(report).toMatchObject({
      problems: [],
      batches: 4,
      records: 28,
      creditCents: postedCents + unidentifiedCents,
    });
    expect(
      items.flatMap(({ deductions }) => deductions.map(({ caseId, ssn, amount }) => [caseId, ssn, amount])),
    ).toEqual(expect.arrayContaining(posted.map((line) => [line.caseNumber, line.ssn, line.amountCents])));
    expect(items[0]).toMatchObject({
      line: 3,
      fileCreatedOn: '2026-12-18',
      batch: { companyId: '1001000001', secCode: 'CCD', effectiveOn: '2026-12-21', settledOn: null },
      accountNumber: '0001234567',
      raw: LINES.slice(2, 4).join('\n'),
    });
    expect(items[12]).toMatchObject({ batch: { secCode: 'CTX' }, name: 'STATE SDU' });
  });
});

describe('refuses', () => {
  const columns = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, at) => first + at);
  const GUARDED: Record<string, number[]> = {
    6: [...columns(4, 12), ...columns(30, 39)],
    8: columns(5, 44),
    9: [...columns(2, 7), ...columns(14, 55)],
  };
  const controlAt = LINES.findIndex((line) => line.startsWith('9'));
  const records = LINES.slice(0, controlAt + 1);

  it('any changed digit of an amount, routing number, count, hash or total', async () => {
    const places = records.flatMap((line, at) => (GUARDED[line[0]!] ?? []).map((column) => [at + 1, column] as const));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...places), fc.integer({ min: 1, max: 9 }), async ([line, column], step) => {
        const digit = (Number(LINES[line - 1]![column - 1]) + step) % 10;
        expect(hasError(await problemsOf(overwrite(CREDITS, line, column, String(digit))))).toBe(true);
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  it('any truncation short of the last total', async () => {
    const whole = await write([batch([entry({ remittance: 'NOTE' })])]);
    for (const file of [whole, whole.replaceAll('\n', '')]) {
      const enough = file.indexOf('9000001') + 55;
      for (let length = 0; length <= enough + 140; length++) {
        expect(hasError(await problemsOf(file.slice(0, length))), `at ${length}`).toBe(length < enough);
      }
    }
  });

  it('any record lost or doubled', async () => {
    for (const [at, record] of records.entries()) {
      expect(hasError(await problemsOf(records.toSpliced(at, 1).join('\n'))), `lost ${at}`).toBe(true);
      expect(hasError(await problemsOf(records.toSpliced(at, 0, record).join('\n'))), `doubled ${at}`).toBe(true);
    }
  });

  it.each([
    ['creation date', 1, 26, '13'],
    ['transaction code', 3, 2, '25'],
    ['transaction code', 3, 2, '21'],
    ['amount', 3, 2, '23'],
    ['amount', 3, 30, ' '],
    ['trace', 3, 94, 'X'],
    ['addenda count', 29, 55, '0013'],
  ])('a bad %s on line %i', async (field, line, column, text) => {
    expect(await problemsOf(overwrite(CREDITS, line, column, text))).toContainEqual(
      expect.objectContaining({ severity: 'error', line, field }),
    );
  });

  it('two files run together', async () => {
    expect((await problemsOf(CREDITS + CREDITS))[0]).toMatchObject({
      line: 81,
      message: expect.stringMatching(/Split/),
    });
  });

  it('a wrong total, while tallying from the entries', async () => {
    const { report } = await read(overwrite(CREDITS, 3, 39, '4'));
    expect(report.creditCents).toBe(909_051);
    expect(report.problems.find(({ severity }) => severity === 'error')).toMatchObject({
      line: 27,
      message: expect.stringContaining("is $2,960.88, but the batch's records give $2,960.89"),
    });
  });

  it('to report on a file that has not been read to its end', () => {
    expect(() => readNacha(bytesSource(CREDITS)).report()).toThrow('before the whole file');
  });
});

it.each([
  ['block count', 79, 13, '9'],
  ['company ID', 27, 45, '2'],
  ['addenda flag', 3, 79, '0'],
  ['addenda sequence', 4, 87, '2'],
  ['addenda type', 4, 2, '77'],
  ['file ID modifier', 1, 34, ' '],
])('only warns of a wrong %s', async (field, line, column, text) => {
  expect(await problemsOf(overwrite(CREDITS, line, column, text))).toMatchObject([
    { severity: 'warning', line, field },
  ]);
});

it('answers any damage with located problems that hold no SSN or account number', async () => {
  const splice = fc.tuple(fc.nat(CREDITS.length), fc.nat(120), fc.uint8Array({ maxLength: 40 }));
  await fc.assert(
    fc.asyncProperty(fc.array(splice, { maxLength: 6 }), async (splices) => {
      let bytes = Buffer.from(CREDITS);
      for (const [at, lost, added] of splices)
        bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + lost)]);
      for (const { line, message } of await problemsOf(bytes)) {
        expect(line).toBeGreaterThan(0);
        expect(message).not.toMatch(/3000000\d\d\b|0001234567/);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

it.each([
  ['2026-12-18', '355', '2026-12-21'],
  ['2026-12-31', '004', '2027-01-04'],
  ['2027-01-02', '365', '2026-12-31'],
  ['2026-12-18', '366', null],
])('in a file of %s, takes settlement day %s for %s', async (createdOn, dayOfYear, settledOn) => {
  const file = overwrite(await write([batch([entry()])], { createdOn: day(createdOn) }), 2, 76, dayOfYear);
  expect((await read(file)).items[0]?.batch.settledOn).toBe(settledOn);
});

describe('returns and notices of change', () => {
  const original = { originalTrace: trace(7), originalBankId: '23138010' };
  const returnFile = (code: string): Promise<string> => write([batch([entry({ returned: { ...original, code } })])]);

  it.each([
    ['R01', 0],
    ['R68', 1],
    ['R97', 1],
  ])('keeps return %s, with %i warnings', async (code, warnings) => {
    const { items, report } = await read(await returnFile(code));
    expect(items).toMatchObject([{ returns: [{ ...original, code }], deductions: [], remittanceFault: null }]);
    expect(report).toMatchObject({ codes: [code], problems: Array(warnings).fill({ severity: 'warning', line: 4 }) });
  });

  it('reads a date of death only from a return for death', async () => {
    const dateIn = async (code: string): Promise<unknown> =>
      (await read(overwrite(await returnFile(code), 4, 22, '261130'))).items[0]?.returns[0]?.dateOfDeath;
    expect([await dateIn('R15'), await dateIn('R71')]).toEqual(['2026-11-30', null]);
  });

  const routingNumber = '121042882';
  const accountNumber = '5550001';
  it.each<[string, string, AccountCorrection | null, number]>([
    ['C01', accountNumber, { accountNumber }, 0],
    ['C02', routingNumber, { routingNumber }, 0],
    ['C03', `${routingNumber}   ${accountNumber}`, { routingNumber, accountNumber }, 0],
    ['C04', 'JANE DOE', { holderName: 'JANE DOE' }, 0],
    ['C05', '32', { accountType: 'savings' }, 0],
    ['C06', `${accountNumber.padEnd(20)}27`, { accountNumber, accountType: 'checking' }, 0],
    [
      'C07',
      `${routingNumber}${accountNumber.padEnd(17)}37`,
      { routingNumber, accountNumber, accountType: 'savings' },
      0,
    ],
    ['C09', 'NEW ID', null, 0],
    ['C01', '', null, 1],
    ['C02', '121042883', null, 1],
    ['C03', routingNumber + accountNumber, null, 1],
    ['C05', '52', null, 1],
    ['C92', accountNumber, null, 1],
  ])('reads %s with "%s"', async (code, correctedData, correction, warnings) => {
    const notice = { ...original, code, correctedData };
    const { items, report } = await read(
      await write([batch([entry({ amount: cents(0), notice })], { secCode: 'COR' })]),
    );
    expect(items[0]?.notice).toEqual({ ...original, code, correction });
    expect(report).toMatchObject({ codes: [code], problems: Array(warnings).fill({ severity: 'warning', line: 4 }) });
  });
});

import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { fixture } from '@/test/support/state-files';
import { checkFile, identify, notImportable, unknownFileProblem } from './inbound';
import { bytesSource, fileSource } from './source';

const expected = JSON.parse(fixture('expected.json').toString());

const SAMPLES = [
  ['state/people.csv', 'people', 118],
  ['state/cases.csv', 'cases', 61],
  ['state/obligor-bills.dat', 'obligor-bills', 24],
  ['state/obligor-bills.ebcdic', 'obligor-bills', 24],
  ['state/employer-bills.dat', 'employer-bills', 36],
  ['lockbox/lockbox.csv', 'lockbox', 6],
  ['employer/payroll-ccd.ach', 'nacha', 12],
] as const;

it.each(SAMPLES)('checks %s', async (name, kind, records) => {
  const path = fileURLToPath(new URL(`../../test/fixtures/${name}`, import.meta.url));
  expect(await checkFile(fileSource(path))).toMatchObject({ kind, records, problems: [] });
});

it.each(SAMPLES)('still knows %s when it is cut off', async (name, kind) => {
  const result = await checkFile(bytesSource(fixture(name).subarray(0, 200)));
  expect(result.kind).toBe(kind);
  expect(result.problems).toContainEqual(expect.objectContaining({ severity: 'error' }));
});

it('gives the deductions and control figures of a NACHA file', async () => {
  const { lines, totalCents } = expected.payroll;
  const result = await checkFile(bytesSource(fixture('employer/payroll-ctx.ach')));
  expect(result).toMatchObject({ lines, batches: 1, entries: 1, debitCents: 0, creditCents: totalCents, codes: [] });
});

it('names the column that a CSV lacks', async () => {
  const content = fixture('state/cases.csv').toString().replace('payer_id', 'payor');
  expect(await checkFile(bytesSource(content))).toMatchObject({
    kind: 'cases',
    problems: [{ line: 1, field: 'payer_id' }],
  });
});

it.each(['employer/payroll.csv', 'employer/payroll.xlsx'])(
  'does not mistake %s for a kind that it reads',
  async (name) => expect(await identify(bytesSource(fixture(name)))).toBeNull(),
);

it('explains an unknown or empty file', async () => {
  expect(await checkFile(bytesSource('hello'))).toEqual({
    kind: null,
    records: 0,
    totalCents: 0,
    problems: [unknownFileProblem],
  });
  expect((await checkFile(bytesSource(''))).problems[0]?.message).toContain('empty');
  expect((await notImportable(bytesSource(''))).problems[0]?.message).toContain('empty');
});

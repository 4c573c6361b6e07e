import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkFile, notImportable } from '@/lib/formats/inbound';
import { bytesSource } from '@/lib/formats/source';
import { LIMITS } from '@/lib/formats/spreadsheets/limits';
import { outcome, read, refusalOf, summary } from '@/test/support/payroll-files';
import { fixture, fixtureLines, SEEDED } from '@/test/support/state-files';
import { readPayroll } from './read';
import { checkRow } from './row';

const expected = JSON.parse(fixture('expected.json').toString());
const FORMS = ['.csv', '-report.csv', '.xlsx', '.xls', '-ccd.ach', '-ctx.ach', '.820'];
const sample = (form: string): Buffer => fixture(`employer/payroll${form}`);
const lines = fixtureLines('employer/payroll.csv');

it.each(FORMS)('checks payroll%s', async (form) => {
  const kind = form.endsWith('.ach') ? 'nacha' : 'payroll';
  expect(await checkFile(bytesSource(sample(form)))).toMatchObject({ kind, ...expected.payroll, problems: [] });
});

it('gives the seven forms one fingerprint, and the same ready rows as plain data', async () => {
  const plain = await outcome('rows', sample('.csv'));
  const payments = ({ rows }: typeof plain): unknown[] =>
    rows.map(({ status, values: { lastName, firstName, ...rest } }) => ({ status, ...rest }));
  for (const form of FORMS) {
    const result = await outcome('rows', sample(form));
    expect(result).toMatchObject({ fingerprint: plain.fingerprint, totalCents: 296088, problems: [] });
    expect(payments(result)).toEqual(payments(plain));
    expect(structuredClone(result)).toStrictEqual(result);
  }
});

it('changes the fingerprint with a cent, but not with the order of the rows', async () => {
  const fingerprint = async (content: string[]): Promise<string> => (await outcome('rows', content)).fingerprint;
  expect(await fingerprint([lines[0]!, ...lines.slice(1).reverse()])).toBe(await fingerprint(lines));
  expect(await fingerprint(lines.map((line) => line.replace('272.83', '272.84')))).not.toBe(await fingerprint(lines));
});

it('reports lines 3 to 6 of the faulty sample, and keeps the good rows', async () => {
  expect(await summary(sample('-errors.csv'))).toEqual({
    paid: [27283, 36603],
    problems: ['3 amount-negative', '4 date-invalid', '5 number-rounded', '6 amount-fraction'],
  });
  const { problems, records } = await checkFile(bytesSource(sample('-errors.csv')));
  expect(problems.map(({ line, field }) => `${line} ${field}`)).toEqual([
    '3 amount',
    '4 pay_date',
    '5 case_number',
    '6 amount',
  ]);
  expect(records).toBe(6);
});

it.each([
  ['tabs', (text: string) => Buffer.from(text.replaceAll(',', '\t'))],
  ['bars', (text: string) => Buffer.from(text.replaceAll(',', '|'))],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text.replaceAll(',', '\t')}`, 'utf16le')],
  ['decimal commas', (text: string) => Buffer.from(`sep=;\n${text.replaceAll(',', ';').replaceAll('.', ',')}`)],
  ['carriage returns', (text: string) => Buffer.from(text.replaceAll('\n', '\r').trimEnd())],
])('reads the sample with %s', async (_, save) => {
  expect(await checkFile(bytesSource(save(sample('.csv').toString())))).toMatchObject({
    ...expected.payroll,
    problems: [],
  });
});

it('locates the rows of bank files', async () => {
  const places = async (content: Buffer | string): Promise<number[]> =>
    (await outcome('rows', content)).rows.slice(0, 3).map(({ line }) => line);
  expect(await places(sample('-ccd.ach'))).toEqual([4, 6, 8]);
  expect(await places(sample('.820'))).toEqual([9, 10, 11]);
  expect(await places(`\n${sample('.820').toString().replaceAll('\\', '\\\r\n')}`)).toEqual([10, 11, 12]);
  const ctx = fixtureLines('employer/payroll-ctx.ach');
  expect((await places(sample('-ctx.ach')))[0]).toBe(ctx.findIndex((line) => line.includes('7000005198')) + 1);
});

it('gives back a DED that cannot be read, and finds one that disagrees with its entry', async () => {
  const ccd = sample('-ccd.ach').toString();
  expect((await summary(ccd.replace('261218*27283', '261318*27283'))).problems).toEqual([
    '4 ded-unreadable',
    '3 total-unchecked',
  ]);
  expect((await summary(ccd.replace('*27283*', '*27284*'))).problems).toEqual(['3 total-disagrees']);
  expect((await summary(ccd.replace('DED*CS*7000005198', 'TXP*CS*7000005198'))).problems).toEqual([
    '3 entries-skipped',
  ]);
  expect((await summary(ccd.replace('0001234567       0000023735', '0007654321       0000023735'))).problems).toEqual([
    '5 several-receivers',
  ]);
});

it.each(['-ccd.ach', '-ctx.ach', '.820'])('refuses payroll%s when it is cut off', async (form) => {
  expect(await refusalOf(sample(form).subarray(0, 700))).toContain('bank-file-damaged');
});

it.each([
  ['', '1 file-empty'],
  ['%PDF-1.7\n', '1 file-pdf'],
  ['\x89PNG\r\n\x1a\n\x01\x02\x03\x04\x05', '1 file-unknown'],
  ['Dear SDU,\nplease find our check enclosed.\n', '1 not-payroll'],
  [`${lines[0]}\n`, '1 no-rows'],
  [`${lines[0]}\n${lines[1]}\n"${lines[2]}\n${lines[3]}\n`, '3 text-broken'],
])('refuses %j', async (content, why) => expect(await refusalOf(content)).toBe(why));

it('reads 50,000 rows, and refuses more than the limit', async () => {
  const row = (_: unknown, i: number): string => `${7e9 + i},300000048,Goh,Kit,2026-12-18,0.07,N,N`;
  const result = await outcome('rows', [lines[0]!, ...Array.from({ length: 50_000 }, row)]);
  expect([result.rows.length, result.totalCents]).toEqual([50_000, 350_000]);
  expect(await refusalOf([lines[0]!, ...Array<string>(LIMITS.rows).fill('1')])).toBe('1 too-many-rows');
});

it('stops reading a file that never ends', async () => {
  const endless = {
    async *open() {
      for (;;) yield Buffer.alloc(1 << 20, 'a');
    },
  };
  expect(await readPayroll(endless)).toMatchObject({
    problems: [{ code: 'file-too-large', params: { megabytes: 20 } }],
  });
});

it('turns what it would ask into errors with a cure', async () => {
  const errors = async (text: string): Promise<unknown> => (await checkFile(bytesSource(text))).problems;
  expect(await errors('case,ssn,amount\n7000005198,300000048,1.00\n')).toMatchObject([
    { severity: 'error', line: 1, field: 'pay_date', message: expect.stringContaining('Add a pay_date column') },
  ]);
  expect(await errors('case,ssn,date,Sum A\n7000005198,300000048,12/18/26,1.00\n')).toMatchObject([
    { severity: 'error', field: 'amount', message: expect.stringContaining('"Sum A"') },
  ]);
});

it('tells an importer which files are payrolls', async () => {
  for (const form of ['.csv', '.xlsx', '.xls', '.820']) {
    expect(await notImportable(bytesSource(sample(form)))).toMatchObject({ kind: 'payroll' });
  }
  for (const name of ['state/activity.csv', 'state/disbursements.dat']) {
    expect(await notImportable(bytesSource(fixture(name)))).toMatchObject({ kind: null });
  }
});

it('answers any damage with located problems that hold no SSN, and errors that a second check finds too', async () => {
  const added = fc.oneof(
    fc.uint8Array({ maxLength: 8 }),
    fc.constantFrom(',', '\n', '"', '.').map((text) => Buffer.from(text)),
  );
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(12), added), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...FORMS), damage, async (form, edits) => {
      const bytes = edits.reduce((whole, [place, lost, put]) => {
        const at = place % whole.length;
        return Buffer.concat([whole.subarray(0, at), put, whole.subarray(at + lost)]);
      }, sample(form));
      const result = await read(bytes);
      const rows = 'rows' in result ? result.rows : [];
      const problems = 'problems' in result ? result.problems : [];
      for (const { line } of [...rows, ...problems]) expect(line).toBeGreaterThan(0);
      for (const { cells, status } of rows) expect(checkRow(cells).status === 'error').toBe(status === 'error');
      const said = [problems, rows.map((row) => row.problems), 'question' in result && result.question.preview];
      expect(JSON.stringify(said)).not.toMatch(/(?<!\d)(300|0?12)-?00-?0\d{3}(?!\d)/);
    }),
    { ...SEEDED, numRuns: 400 },
  );
});

/** Every parser of ours, with good input for it. `read` throws unless it gives a result or a located error. */
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseDay } from '@/lib/base/day';
import { parseDollars } from '@/lib/base/money';
import { readBillCode } from '@/lib/domain/guests/bill-code';
import { readBai2 } from '@/lib/formats/bai2/read';
import { readPaidChecks } from '@/lib/formats/checks/paid';
import { dollars, signedDollars } from '@/lib/formats/csv/cells';
import { date, recentDate } from '@/lib/formats/csv/date-cells';
import { parseCompactDay } from '@/lib/formats/ded/compact-day';
import { parseDed } from '@/lib/formats/ded/ded';
import { checkFile } from '@/lib/formats/inbound';
import { readLockbox } from '@/lib/formats/lockbox/read';
import { readNacha } from '@/lib/formats/nacha/read';
import { readNewHires } from '@/lib/formats/new-hires/read';
import { readAmount } from '@/lib/formats/payroll/amount';
import { readPayDate } from '@/lib/formats/payroll/pay-date';
import { readPayroll } from '@/lib/formats/payroll/read';
import { hasError, type FileReport } from '@/lib/formats/reading';
import { readAddressChanges as readSetsAddresses } from '@/lib/formats/sets/address-changes';
import { bytesSource } from '@/lib/formats/source';
import { STATE_FORMATS } from '@/lib/formats/state';
import { readAddressChanges as readCsvAddresses } from '@/lib/formats/state-csv/sent';
import type { Reader } from '@/lib/formats/state/format';
import { MAX_PROBLEMS } from '@/lib/formats/text/problems';
import { read820 } from '@/lib/formats/x12/read';
import { pgpFormOf } from '@/lib/vendors/exchange/pgp-form';
import { ded } from '../support/bank-files';
import { acknowledgement, bankFiles, files, OPTIONS, sent, SSN, statement, texts, workbooks } from './samples';

export interface Target {
  samples(): Buffer[] | Promise<Buffer[]>;
  /** Says whether the input was taken. */
  read(bytes: Buffer): boolean | Promise<boolean>;
  /** It holds a whole upload, so it gets the memory of the thread that reads uploads. The others stream. */
  whole?: true;
  /** The most that can reach it, where its caller has a limit. */
  mostBytes?: number;
}

function assertLocated(problems: { line: number; message?: string }[], bytes?: Buffer): void {
  for (const { line, message = 'coded' } of problems) {
    assert.ok(
      Number.isInteger(line) && line >= 1 && line <= (bytes?.length ?? Infinity) + 1,
      `A problem is on line ${line}`,
    );
    assert.ok(message.length > 0 && message.length < 1000, `A message has ${message.length} characters`);
    assert.doesNotMatch(message, SSN);
  }
}

function judge({ records, totalCents, problems }: Omit<FileReport, 'fingerprint'>, bytes?: Buffer): boolean {
  assertLocated(problems, bytes);
  assert.ok(Number.isSafeInteger(records) && Number.isSafeInteger(totalCents), `${records} records of ${totalCents}`);
  return !hasError(problems);
}

function streaming(reader: Reader<unknown> | undefined, samples: Target['samples']): Target {
  return {
    samples,
    async read(bytes) {
      const reading = reader!(bytesSource(bytes), OPTIONS);
      for await (const batch of reading.batches) assert.ok(Array.isArray(batch));
      const report = reading.report();
      assert.ok(report.problems.length <= MAX_PROBLEMS + 1, `${report.problems.length} problems are listed`);
      return judge(report, bytes);
    },
  };
}

function payroll(samples: Target['samples']): Target {
  return {
    samples,
    whole: true,
    async read(bytes) {
      const result = await readPayroll(bytes);
      if ('problems' in result) assertLocated(result.problems);
      if (result.outcome === 'refused') assert.ok(hasError(result.problems), 'It is refused with no reason');
      if (result.outcome !== 'rows') return false;
      assertLocated(result.rows);
      for (const { status, values, problems } of result.rows)
        assert.ok(status === 'error' ? hasError(problems) : isCents(values.amount) && isDay(values.payDate));
      return true;
    },
  };
}

const isCents = (value: unknown) => Number.isSafeInteger(value);
const isDay = (value: string) => new Date(value).toISOString().startsWith(value);

/** Readers of one value. Each gives a value of `type` that passes `check`, or else null or its reason. */
function value(
  type: string,
  check: (value: never) => boolean,
  readers: ((text: string) => unknown)[],
  ...good: string[]
): Target {
  return {
    samples: () => texts(...good),
    // The longest row of a CSV.
    mostBytes: 256 * 1024,
    read(bytes) {
      const found = readers.map((read) => read(bytes.toString())).filter((each) => typeof each === type);
      for (const each of found) assert.ok(check(each as never), `It was read as ${each}`);
      return found.length > 0;
    },
  };
}

const { sets, csv } = STATE_FORMATS;

const READERS = {
  'sets-obligor-bills': streaming(sets.readers['obligor-bills'], () =>
    files('state/obligor-bills.dat', 'state/obligor-bills.ebcdic'),
  ),
  'sets-employer-bills': streaming(sets.readers['employer-bills'], () => files('state/employer-bills.dat')),
  'sets-acknowledgement': streaming(sets.readers.acknowledgement, () => acknowledgement('sets')),
  'sets-disbursements': streaming(sets.readers.disbursements, () => files('state/disbursements.dat')),
  'csv-people': streaming(csv.readers.people, () => files('state/people.csv')),
  'csv-cases': streaming(csv.readers.cases, () => files('state/cases.csv')),
  'csv-activity': streaming(csv.readers.activity, () => files('state/activity.csv')),
  'csv-obligor-bills': streaming(csv.readers['obligor-bills'], () => files('state-csv/obligor-bills.csv')),
  'csv-employer-bills': streaming(csv.readers['employer-bills'], () => files('state-csv/employer-bills.csv')),
  'csv-acknowledgement': streaming(csv.readers.acknowledgement, () => acknowledgement('csv')),
  'csv-disbursements': streaming(csv.readers.disbursements, () => files('state-csv/disbursements.csv')),
  nacha: streaming(readNacha, bankFiles),
  bai2: streaming(readBai2, statement),
  lockbox: streaming(readLockbox, () => files('lockbox/lockbox.csv')),
  'paid-checks': streaming(readPaidChecks, () =>
    texts('check_number,amount,paid_date\n1001,12.50,2026-12-21\n1002,(7.00),12/21/26\n'),
  ),
};

export const TARGETS: Record<string, Target> = {
  ...READERS,
  'sets-posting': streaming(sets.readPosting, () => sent('sets', 'posting')),
  'sets-address-changes': streaming(readSetsAddresses, () => sent('sets', 'address-changes')),
  'csv-posting': streaming(csv.readPosting, () => sent('csv', 'posting')),
  'csv-address-changes': streaming(readCsvAddresses, () => sent('csv', 'address-changes')),
  'any-file': {
    samples: async () => [
      ...files('employer/payroll.csv', 'employer/payroll.820', 'employer/payroll.xlsx'),
      ...(await Promise.all(Object.values(READERS).map((target) => target.samples()))).flat(),
    ],
    whole: true,
    read: async (bytes) => judge(await checkFile(bytesSource(bytes), OPTIONS)),
  },
  'payroll-text': payroll(() =>
    files('employer/payroll.csv', 'employer/payroll-report.csv', 'employer/payroll-errors.csv'),
  ),
  'payroll-bank': payroll(() => files('employer/payroll.820', 'employer/payroll-ccd.ach', 'employer/payroll-ctx.ach')),
  'payroll-workbook': payroll(() => [
    ...files('employer/payroll.xlsx', 'employer/payroll.xls'),
    ...workbooks('employer/payroll.csv', 'xlsb', 'ods', 'xlml', 'html'),
  ]),
  'new-hires': {
    samples: () => [...files('new-hires/new-hires.csv'), ...workbooks('new-hires/new-hires.csv', 'xlsx')],
    whole: true,
    async read(bytes) {
      const result = await readNewHires(bytes);
      if (result.outcome === 'rows') assertLocated(result.rows);
      if (result.outcome === 'refused' && typeof result.refusal !== 'string') assertLocated([result.refusal]);
      return result.outcome === 'rows';
    },
  },
  x12: {
    samples: () => files('employer/payroll.820'),
    whole: true,
    read(bytes) {
      const { deductions, unreadable, faults } = read820(bytes.toString('latin1'));
      const placed = [...deductions, ...unreadable, ...faults];
      assertLocated(
        placed.map((each) => ({ ...each, line: each.position })),
        bytes,
      );
      return unreadable.length + faults.length === 0;
    },
  },
  ded: {
    samples: () => texts(ded(), 'DED*CS*7000005198*20261218*27283*300000048*Y*MUNOZ,LEN*3902500*Y~'),
    read(bytes) {
      const { deduction, fault } = parseDed(bytes.toString('latin1'));
      if (deduction) assert.ok(isCents(deduction.amount) && isDay(deduction.payDate));
      else assertLocated([{ line: 1, message: fault }]);
      return Boolean(deduction);
    },
  },
  'pgp-form': {
    samples: () => [
      ...texts('-----BEGIN PGP MESSAGE-----\n\nwV4D'),
      Buffer.from('c15e03a1b2c3', 'hex'),
      Buffer.from('85010c03a1', 'hex'),
    ],
    mostBytes: 4096,
    async read(bytes) {
      const folder = mkdtempSync(join(tmpdir(), 'opensdu-fuzz-'));
      writeFileSync(join(folder, 'file'), bytes);
      return (await pgpFormOf(join(folder, 'file')).finally(() => rmSync(folder, { recursive: true }))) !== null;
    },
  },
  amounts: value(
    'number',
    isCents,
    [parseDollars, readAmount, dollars.read, signedDollars.read],
    '$1,234.50',
    '(12.00)',
    '-0.5',
    '7',
  ),
  dates: value(
    'string',
    isDay,
    [parseDay, parseCompactDay, readPayDate, date.read, recentDate.read],
    '2026-12-21',
    '261218',
    '12/18/2026 12:00 AM',
    'Dec 18, 2026',
    '18-Dec-26',
  ),
  'bill-codes': value('string', (code) => readBillCode(code) === code, [readBillCode], '7K2M-9QXD', 'o1il 9qxd'),
};

/** Tells what kind of file arrived from its content, and checks it without a database. */
import { lastFour } from '@/lib/base/identifiers';
import { ZERO, type Cents } from '@/lib/base/money';
import { looksLikeBai2, readBai2 } from './bai2/read';
import type { Deduction, NachaReport } from './bank-records';
import { looksLikePaidChecks, readPaidChecks } from './checks/paid';
import { findHeader, headerCandidates } from './csv/header';
import { requiredHeadings } from './csv/read';
import { peek } from './fixed-width/framing';
import { lockboxFormat, readLockbox } from './lockbox/read';
import { looksLikeNacha, readNacha } from './nacha/read';
import { checkPayroll, type CheckedLine, type PayrollReader } from './payroll/check';
import { looksLikePayroll } from './payroll/recognize';
import type { Problem, Source } from './reading';
import { readHead } from './source';
import { identifyStateFile, readOptions, stateReader } from './state';
import type { Reader, ReadOptions } from './state/format';

const READERS = {
  people: stateReader('people'),
  cases: stateReader('cases'),
  'obligor-bills': stateReader('obligor-bills'),
  'employer-bills': stateReader('employer-bills'),
  acknowledgement: stateReader('acknowledgement'),
  activity: stateReader('activity'),
  lockbox: readLockbox,
  nacha: readNacha,
  disbursements: stateReader('disbursements'),
  'paid-checks': readPaidChecks,
  statement: readBai2,
} satisfies Record<string, Reader<unknown>>;

export type InboundKind = keyof typeof READERS;

/** The JSON of `opensdu check`. The optional fields are given for NACHA files, and `lines` for payroll files too. */
export interface CheckResult extends Partial<
  Pick<NachaReport, 'batches' | 'entries' | 'debitCents' | 'creditCents' | 'codes'>
> {
  kind: InboundKind | 'payroll' | null;
  records: number;
  totalCents: Cents;
  problems: Problem[];
  lines?: CheckedLine[];
}

const HEAD_BYTES = 4096;

export const unknownFileProblem: Problem = {
  severity: 'error',
  line: 1,
  field: 'file',
  message:
    `This is not a kind of file that can be read (${Object.keys(READERS).join(', ')}, payroll). ` +
    'A CSV needs its header row, and a payroll file a column of SSNs or names. Unpack an archive, and export a PDF ' +
    'again as CSV. See docs/state-files.md and docs/payroll-files.md.',
};

const payrollImportProblem: Problem = {
  ...unknownFileProblem,
  message:
    'This is a payroll file or a workbook, which is no record of money received. An employer uploads and pays it at ' +
    "/employer, and `opensdu check` reads it. A state's or a lockbox's workbook must be saved as CSV.",
};

const emptyFileProblem: Problem = { ...unknownFileProblem, message: 'The file is empty. Ask the sender for it again.' };

async function whyUnknown(source: Source): Promise<Problem> {
  return (await readHead(source, 1)).length === 0 ? emptyFileProblem : unknownFileProblem;
}

/** Looks only at how a file begins, so that a damaged one still reaches the reader that can say where the fault is. */
export async function identify(source: Source): Promise<InboundKind | null> {
  if (looksLikeBai2((await peek(source)).text)) return 'statement';
  if (looksLikeNacha(await readHead(source, HEAD_BYTES))) return 'nacha';
  const fromState = await identifyStateFile(source);
  if (fromState) return fromState.kind;
  if (findHeader(await headerCandidates(source), requiredHeadings(lockboxFormat))) return 'lockbox';
  return (await looksLikePaidChecks(source)) ? 'paid-checks' : null;
}

/** Why a file that `identify` does not know cannot be imported. */
export async function notImportable(source: Source): Promise<{ kind: 'payroll' | null; problems: Problem[] }> {
  return (await looksLikePayroll(source))
    ? { kind: 'payroll', problems: [payrollImportProblem] }
    : { kind: null, problems: [await whyUnknown(source)] };
}

export async function checkFile(
  source: Source,
  options: ReadOptions = readOptions(),
  inThread?: PayrollReader,
): Promise<CheckResult> {
  const kind = await identify(source);
  if (kind === 'nacha') return checkNacha(source);
  if (kind === null) {
    if (await looksLikePayroll(source)) return { kind: 'payroll', ...(await checkPayroll(source, inThread)) };
    return { kind, records: 0, totalCents: ZERO, problems: [await whyUnknown(source)] };
  }
  const reading = READERS[kind](source, options);
  const batches = reading.batches[Symbol.asyncIterator]();
  while (!(await batches.next()).done);
  const { records, totalCents, problems } = reading.report();
  return { kind, records, totalCents, problems };
}

async function checkNacha(source: Source): Promise<CheckResult> {
  const reading = readNacha(source);
  const lines: CheckedLine[] = [];
  for await (const entries of reading.batches) {
    for (const deduction of entries.flatMap((entry) => entry.deductions)) lines.push(checkedLine(deduction));
  }
  const { records, totalCents, problems, batches, entries, debitCents, creditCents, codes } = reading.report();
  return { kind: 'nacha', records, totalCents, problems, lines, batches, entries, debitCents, creditCents, codes };
}

function checkedLine({ caseId, ssn, payDate, amount, medical, terminated }: Deduction): CheckedLine {
  return { caseNumber: caseId, ssnLast4: ssn && lastFour(ssn), payDate, amountCents: amount, medical, terminated };
}

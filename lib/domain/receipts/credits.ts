/** What an ACH credit says about whose money it is. */
import { bankingDays } from '@/lib/base/calendar';
import { latest } from '@/lib/base/day';
import { apportion, subtract, sum, type Cents } from '@/lib/base/money';
import type { AchBatchHeader, AchEntry, Deduction } from '@/lib/formats/bank-records';
import { isCostRecovery } from '@/lib/formats/ded/ded';
import { keyOfDedName } from '../cases/names';
import type { Context } from '../context';
import type { Receipt, ReceiptLine } from './staging';

/** By DED01. Any other code is from someone else, such as an unemployment office. */
const SOURCES: Record<string, ReceiptLine['source']> = {
  CS: 'employer',
  DP: 'parent',
  II: 'other-state',
  IO: 'other-state',
  IF: 'other-state',
  RI: 'other-state',
  RO: 'other-state',
  RF: 'other-state',
  IT: 'other-state-offset',
  RT: 'other-state-offset',
};

/** A payroll bureau gives its own company ID, and its client's FEIN at the start of the discretionary data. */
function clientFein(batch: AchBatchHeader): string | null {
  return /^\d{9}/.exec(batch.discretionary)?.[0] ?? null;
}

export function senderKey(batch: AchBatchHeader): string {
  return `ach:${batch.companyId}:${clientFein(batch) ?? ''}`;
}

export function deductionHash(ctx: Context, deduction: Deduction): Buffer {
  const { application, caseId, payDate, amount, ssn, medical, name, fips, terminated } = deduction;
  const said = [application, caseId, payDate, amount, ssn, medical, name && keyOfDedName(name), fips, terminated];
  return ctx.keys.lookup('claim', said.join('*'));
}

/** What an entry is, wherever in whichever file the bank lists it. */
export function entryHash(ctx: Context, { batch, direction, trace, amount, deductions }: AchEntry): Buffer {
  return ctx.keys.lookup(
    'claim',
    JSON.stringify([senderKey(batch), batch.effectiveOn, direction, trace, amount, deductions]),
  );
}

export function receiptOf(ctx: Context, entry: AchEntry): Receipt {
  const { batch, fileCreatedOn } = entry;
  const lines = linesOf(ctx, entry);
  const fromEmployer = lines.some((line) => line.source === 'employer' || line.doubt);
  return {
    line: entry.line,
    method: 'credit',
    amount: sum(lines.map((line) => line.amount)),
    settlesOn: batch.settledOn ?? bankingDays.onOrAfter(latest(batch.effectiveOn ?? fileCreatedOn, fileCreatedOn)),
    senderName: batch.companyName,
    senderKey: senderKey(batch),
    entryHash: entryHash(ctx, entry),
    // A company ID is usually an FEIN, after one character that varies.
    fein: fromEmployer ? (/^.?(\d{9})$/.exec(batch.companyId)?.[1] ?? null) : null,
    clientFein: clientFein(batch),
    instrumentNumber: entry.trace,
    record: entry.raw,
    lines,
  };
}

/**
 * Good lines never wait for one that could not be read, so long as they leave money over for it. When every line was
 * read and they do not add up, any of them may be the wrong one, and the whole credit is held.
 */
function linesOf(ctx: Context, entry: AchEntry): ReceiptLine[] {
  const lines = entry.deductions.map((deduction): ReceiptLine => {
    const { amount, caseId, ssn, name, payDate, medical, terminated, application } = deduction;
    const source = SOURCES[application] ?? 'other';
    return {
      amount,
      source,
      ...(source.startsWith('other-state') && { senderFips: deduction.fips, senderCase: senderCaseOf(entry) }),
      caseId,
      ssn,
      nameKey: name && keyOfDedName(name),
      payDate,
      medical,
      terminated,
      deductionHash: deductionHash(ctx, deduction),
    };
  });
  const source = lines[0]?.source ?? 'other';
  const rest = subtract(entry.amount, sum(lines.map((line) => line.amount)));
  const someUnreadable = entry.unreadableDeductions.length > 0;

  if (!entry.remittanceFault && lines.length > 0 && rest === 0 && !someUnreadable) return lines;
  const fees = !entry.remittanceFault && !someUnreadable && rest < 0 && feesKept(entry);
  if (fees) return lines.map((line, index) => ({ ...line, costRecovery: fees[index] }));
  if (!entry.remittanceFault && rest >= 0 && someUnreadable)
    return [...lines, { amount: rest, source, doubt: 'unreadable' }];

  const doubt =
    lines.length > 0 && rest !== 0 ? 'does-not-add-up' : entry.remittanceFault ? 'unreadable' : 'no-remittance';
  return [{ ...(lines.length === 1 && lines[0]), amount: entry.amount, source, doubt }];
}

/** The entry's ID number is the sender's own reference, which for one deduction is its case number. Some give the SSN. */
function senderCaseOf({ idNumber, deductions: [deduction, another] }: AchEntry): string | null {
  const isSsn = deduction?.ssn && idNumber.replace(/\D/g, '').includes(deduction.ssn);
  return another || isSsn ? null : idNumber || null;
}

/** The federal annual fee, which may take the whole of a small payment. */
const FLAT_FEE = 3_500;

/**
 * A cost recovery DED gives the gross, and nothing gives the fee, so it is what the entry lacks, shared among those
 * DEDs by amount. Null when that is too much to be a fee: the parent would be credited with a typing error.
 */
function feesKept({ amount, deductions }: AchEntry): Cents[] | null {
  const kept = subtract(sum(deductions.map((each) => each.amount)), amount);
  const weights = deductions.map((each) => (isCostRecovery(each.application) ? each.amount : 0));
  const most = weights.reduce<number>(
    (total, gross) => total + Math.max(Math.min(gross, FLAT_FEE), Math.floor(gross / 2)),
    0,
  );
  return kept <= most ? apportion(kept, weights) : null;
}

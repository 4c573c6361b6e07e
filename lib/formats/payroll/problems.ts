/** Everything that can be wrong with a payroll. Codes and parameters are stable; a `value` comes masked and quoted. */
import { formatDollars, type Cents } from '@/lib/base/money';
import { explainer, type Finding, type Reason } from '@/lib/formats/spreadsheets/coded';
import { REFUSALS } from '@/lib/formats/spreadsheets/refusals';
import type { Place } from '@/lib/formats/spreadsheets/sheet';
import type { PayrollField } from './types';

type Value = { value: string };

const AS_TEXT = 'Type it in full, or export the file again with this column formatted as text.';
const RETYPE = 'Check the row and type its amount, or leave it out.';

const CELL_PROBLEMS = {
  'case-missing': () => 'There is no case number. Enter the one on the income withholding order.',
  'number-invalid': (p: Value) =>
    `${p.value} is not a case or order number, which has up to 20 letters and digits. Copy it from the order.`,
  'number-rounded': () =>
    `A spreadsheet rounded this number to scientific notation, and its last digits are lost. ${AS_TEXT}`,
  'ssn-invalid': () => 'This is not an SSN. Enter its nine digits.',
  'ssn-masked': () =>
    'Only part of the SSN is shown, so the name must match the case. Enter all nine digits if you can.',
  'ssn-missing': () => 'There is no SSN, so the name must match the case. Enter the SSN if you have it.',
  'employee-missing': () => "Nothing says who this is. Enter the employee's whole SSN, or their name.",
  'name-too-long': (p: { limit: number }) => `The name is longer than ${p.limit} characters. Shorten it.`,
  'date-missing': () => 'There is no pay date. Enter the day on which the employee was paid.',
  'date-invalid': (p: Value) => `${p.value} is not a whole date, or no such day exists. Write it as MM/DD/YYYY.`,
  'date-ambiguous': (p: Value) => `${p.value} could be either of two dates. Write it as MM/DD/YYYY.`,
  'amount-missing': () => 'There is no amount. Enter what was withheld, or 0 if there was no pay.',
  'amount-invalid': (p: Value) => `${p.value} is not an amount. Write dollars and cents, such as 1234.50.`,
  'amount-negative': (p: Value) =>
    `${p.value} is negative. Enter what was withheld, with no sign. A refund cannot be taken from a payment: ask for it separately.`,
  'amount-fraction': (p: Value) =>
    `${p.value} has more than two decimal places, as if a fraction of a cent. Enter the dollars and cents withheld.`,
  'amount-comma': (p: Value) => `The comma in ${p.value} may mark cents or thousands. Use a point, as in 1234.50.`,
  'amount-may-be-cents': (p: Value) => `${p.value} could be dollars or cents. Write it with a point, as in 1234.00.`,
  'amount-too-large': (p: { limitCents: Cents }) =>
    `The amount is over ${formatDollars(p.limitCents)}. Check that it is the amount withheld.`,
  'amount-formula': () =>
    'The cell is a formula with no result. Type the amount, or open the workbook, mend the formula and save it.',
  'flag-invalid': (p: Value) => `${p.value} is neither yes nor no. Enter Y or N.`,
};

const ROW_PROBLEMS = {
  'row-long': () =>
    `The row has more cells than the header, so its values may be in the wrong columns. A comma in an amount or a name needs quotation marks around it. ${RETYPE}`,
  'row-short': () => 'The row has fewer cells than the others. Check that each value is in its column.',
  'row-cut-off': () => `The file ends in the middle of this row, so it may have been cut off. ${RETYPE}`,
  'row-hidden': () => 'The row is hidden in the workbook. Leave it out if it is not to be paid.',
  'row-repeated': (p: { line: number }) =>
    `An earlier row, on line ${p.line}, has the same case, employee, date and amount. Leave one out unless both are owed.`,
  'row-not-support': (p: Value) => `The row is marked ${p.value}, which is not support to be paid. ${RETYPE}`,
  'ded-unreadable': (p: { detail: string }) => `${p.detail} Type the row, or export the file again.`,
};

const FILE_PROBLEMS = {
  'not-payroll': () =>
    'No payroll was found. It needs a header row that names the case number, SSN, name, pay date and amount.',
  'reading-failed': () =>
    'We could not finish reading this file. Save it as CSV, or split it into smaller files, and upload it again.',
  'no-rows': () => 'The file has no payments in it. Check that the report covers the right pay date.',
  'bank-file-damaged': (p: { detail: string }) => p.detail,
  'total-disagrees': (p: { statedCents: Cents; sumCents: Cents }) =>
    `The total says ${formatDollars(p.statedCents)}, but its rows add up to ${formatDollars(p.sumCents)}. Look for a missing or changed row, or correct the total.`,
  'total-unchecked': () =>
    'The total was not checked, because it or one of its amounts cannot be read. Compare it with the sum before you pay.',
  'sheet-hidden': () => 'The sheet is hidden and was not read. Unhide it if it is to be paid.',
  'sheet-skipped': () =>
    'The sheet was not read. If it is to be paid, give it a header row that names the case number, SSN and amount.',
  'table-skipped': () =>
    'The rows under this header were not read. If they are to be paid, give them an amount column.',
  'column-unpaid': (p: Value) =>
    `The column ${p.value} also holds money, which will not be paid. If it is support, add a column with each row's total and upload the file again.`,
  'entries-skipped': (p: { count: number; totalCents: Cents }) =>
    `Entries that are not child support credits were left out: ${p.count}, for ${formatDollars(p.totalCents)}. Check that none is support.`,
  'several-receivers': () =>
    "From here, credits go to another bank account. Leave out any rows that are for another state's unit.",
};

const PAYROLL_PROBLEMS = { ...REFUSALS, ...FILE_PROBLEMS, ...ROW_PROBLEMS, ...CELL_PROBLEMS };

type Catalog = typeof PAYROLL_PROBLEMS;

export type PayrollProblemCode = keyof Catalog;
export type PayrollReason = Reason<Catalog>;
export type RowProblem = Finding<Catalog, PayrollField | 'row'>;
export type FileProblem = Finding<Catalog, 'file' | 'total'> & Place;

export const because = explainer(PAYROLL_PROBLEMS);

export function isReason(read: unknown): read is PayrollReason {
  return typeof read === 'object' && read !== null && 'code' in read;
}

export function rowProblem(
  severity: RowProblem['severity'],
  field: RowProblem['field'],
  why: PayrollReason,
): RowProblem {
  return { severity, field, ...why };
}

export function fileProblem(
  severity: FileProblem['severity'],
  { sheet, line }: Place,
  why: PayrollReason,
): FileProblem {
  return { severity, field: why.code.startsWith('total-') ? 'total' : 'file', ...why, sheet, line };
}

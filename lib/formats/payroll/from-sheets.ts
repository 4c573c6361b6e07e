/** A payroll from every table of every visible sheet. */
import { sum, ZERO } from '@/lib/base/money';
import { chooseColumns, questionAbout, rivalsOf, type Layout } from '@/lib/formats/spreadsheets/columns';
import { shown } from '@/lib/formats/spreadsheets/mask';
import type { Sheet } from '@/lib/formats/spreadsheets/sheet';
import { findTables, type Table } from '@/lib/formats/spreadsheets/tables';
import { mayBeCents, unitInHeading } from './amount-column';
import { PAYROLL_FIELDS } from './fields';
import { payDateInTitles, readPayDate } from './pay-date';
import { because, fileProblem, isReason, type FileProblem } from './problems';
import { contentOf } from './table-content';
import { settle, sortRows, type Columns } from './table-rows';
import type { ColumnAnswer, PayrollAnswers, PayrollColumn, PayrollContent, PayrollStop } from './types';

interface Plan extends Layout<PayrollColumn> {
  table: Table;
  answer: ColumnAnswer;
}

export function fromSheets(sheets: readonly Sheet[], answers: PayrollAnswers): PayrollContent | PayrollStop {
  const tables = sheets.flatMap((sheet) => (sheet.hidden ? [] : findTables(sheet, PAYROLL_FIELDS)));
  const plans = tables
    .filter(({ rows, titles }) => rows.length + titles.length > 0)
    .map((table): Plan => {
      const answer = answers.columns?.[table.signature] ?? {};
      return { table, answer, ...chooseColumns(table, PAYROLL_FIELDS, answer) };
    });
  // Beside a table of payments, one with no money in it is a list of employees or the like.
  const anyPays = plans.some((plan) => amountColumns(plan).length > 0);
  const wanted = plans.filter((plan) => !plan.answer.skip && (!anyPays || amountColumns(plan).length > 0));

  const problems = skipped(sheets, plans, new Set(wanted));
  if (tables.length === 0) {
    const none = fileProblem('error', { sheet: null, line: 1 }, because('not-payroll'));
    return { outcome: 'refused', problems: [none, ...problems] };
  }

  for (const plan of wanted) {
    const { table, columns, doubts } = plan;
    const asksUnit = !plan.answer.unit && amountColumns(plan).some((at) => unitIsUnclear(plan, at));
    if (doubts.length === 0 && !asksUnit) continue;
    return { outcome: 'question', question: { ...questionAbout(table, { columns, doubts }), asksUnit } };
  }

  const contents: PayrollContent[] = [{ rows: [], problems }];
  let carried = ZERO;
  for (const { table, columns, answer } of wanted) {
    const sorted = sortRows(table, columns);
    const payments = sorted.filter(({ kind }) => kind === 'payment');
    const dates = payments.map(({ cells }) => cells.payDate);
    // A date that is merged down its column stands only in the first row.
    const undated = dates.includes('') && !dates.slice(1).some(Boolean);
    if (undated && !answers.payDate) {
      const titles = table.titles.map(({ cells }) => cells.join(' '));
      const first = readPayDate(dates[0] ?? '');
      const suggestion = isReason(first) ? payDateInTitles(titles) : first;
      return { outcome: 'needs-pay-date', sheet: table.sheet.name, line: table.line, suggestion };
    }
    const unit = answer.unit ?? unitInHeading(table.headings[columns.amount ?? -1] ?? '');
    settle(sorted, unit, undated ? answers.payDate : undefined);
    const content = contentOf(table, columns, sorted, carried);
    carried = sum([carried, ...content.rows.map(({ values }) => values.amount ?? ZERO)]);
    contents.push(content, { rows: [], problems: unpaidColumns(table, columns) });
  }
  return { rows: contents.flatMap(({ rows }) => rows), problems: contents.flatMap((content) => content.problems) };
}

/** The column of amounts, or those that may be it. */
function amountColumns({ columns, doubts }: Plan): number[] {
  if (columns.amount !== undefined) return [columns.amount];
  return doubts.find(({ field }) => field === 'amount')?.candidates ?? [];
}

function unitIsUnclear({ table, columns }: Plan, amount: number): boolean {
  if (unitInHeading(table.headings[amount] ?? '')) return false;
  if (!table.rows.some(({ cells }) => /^\d{4,}$/.test(cells[amount] ?? ''))) return false;
  const payments = sortRows(table, { ...columns, amount }).filter(({ kind }) => kind === 'payment');
  return mayBeCents(payments.map(({ cells }) => cells.amount));
}

/** Only one column is paid. An answer is remembered, so each file says again what that leaves behind. */
function unpaidColumns(table: Table, columns: Columns): FileProblem[] {
  const isTotal = (at: number): boolean => /total/i.test(table.headings[at] ?? '');
  if (columns.amount === undefined || isTotal(columns.amount)) return [];
  return rivalsOf(table, PAYROLL_FIELDS.amount)
    .filter((at) => !Object.values(columns).includes(at))
    .map((at) => because('column-unpaid', { value: shown(table.headings[at] ?? '') }))
    .map((why) => fileProblem('warning', { sheet: table.sheet.name, line: table.line }, why));
}

/** Nothing with rows in it is passed over in silence. */
function skipped(sheets: readonly Sheet[], plans: readonly Plan[], wanted: ReadonlySet<Plan>): FileProblem[] {
  const read = new Set([...wanted].map(({ table }) => table.sheet));
  const ofSheets = sheets.flatMap((sheet) => {
    const [first] = sheet.rows;
    if (!first || sheet.name === null || read.has(sheet)) return [];
    const why = because(sheet.hidden ? 'sheet-hidden' : 'sheet-skipped');
    return [fileProblem('warning', { sheet: sheet.name, line: first.line }, why)];
  });
  const ofTables = plans
    .filter((plan) => !wanted.has(plan) && read.has(plan.table.sheet))
    .map(({ table }) =>
      fileProblem('warning', { sheet: table.sheet.name, line: table.line }, because('table-skipped')),
    );
  return [...ofSheets, ...ofTables];
}

/** What an employer can take away as a spreadsheet. None of it holds a whole SSN. */
import { sql } from 'drizzle-orm';
import type { Language } from '@/lib/base/language';
import { toDecimal } from '@/lib/base/money';
import { formatCsv } from '@/lib/formats/csv/write';
import { BLANK_CELLS } from '@/lib/formats/payroll/types';
import { remittances } from '@/lib/messages/remittances';
import { wordsOf } from '@/lib/messages/words';
import type { Actor } from '../access';
import type { Context } from '../context';
import { findRemittance, type RemittanceDetails } from './history';
import { allRows, type ShownRow } from './rows';

export interface Download {
  name: string;
  type: string;
  content: AsyncIterable<Uint8Array> | Uint8Array[];
}

type Cells = (string | null)[];

/** The mark makes Excel read accents as UTF-8. */
export function csvDownload(name: string, batches: AsyncIterable<Cells[]> | Cells[][]): Download {
  async function* content(): AsyncGenerator<Uint8Array> {
    yield Buffer.from('\ufeff');
    for await (const batch of batches) yield Buffer.from(formatCsv(batch));
  }
  return { name: `${name}.csv`, type: 'text/csv; charset=utf-8', content: content() };
}

const headingOf = (field: string): string => field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** Only the headings, so that no example can be paid by mistake. */
export function payrollTemplate(): Download {
  return csvDownload('payroll-template', [[Object.keys(BLANK_CELLS).map(headingOf)]]);
}

/** A line for each problem of the file and of its rows, errors and warnings alike. */
export async function errorReport(
  ctx: Context,
  actor: Actor,
  id: number,
  language: Language,
): Promise<Download | null> {
  const remittance = await findRemittance(ctx, actor, id, language);
  if (!remittance) return null;
  const t = wordsOf(remittances, language);
  const { fileProblems } = remittance;

  async function* batches(): AsyncGenerator<Cells[]> {
    const names = [
      'sheet',
      'line',
      'severity',
      'field',
      'code',
      'cure',
      'case',
      'lastName',
      'firstName',
      'leftOut',
    ] as const;
    const start = (
      place: Pick<ShownRow, 'sheet' | 'line'>,
      { severity, field, code, message }: ShownRow['problems'][number],
    ) => [place.sheet, String(place.line), t(`severity.${severity}`), headingOf(field), code, message];
    yield [
      names.map((name) => t(`headings.${name}`)),
      ...fileProblems.map((each) => [...start(each, each), '', '', '', '']),
    ];
    for await (const rows of allRows(ctx, id, language, sql`r.status <> 'ready'`)) {
      yield rows.flatMap(({ problems, cells, status, ...place }) =>
        problems.map((problem) => [
          ...start(place, problem),
          ...[cells.caseNumber, cells.lastName, cells.firstName, status === 'left-out' ? 'Y' : 'N'],
        ]),
      );
    }
  }
  return csvDownload(`remittance-${id}-problems`, batches());
}

export interface Receipt extends RemittanceDetails {
  /** The rows that were confirmed, a batch at a time, each with how far it has got. */
  rows: AsyncIterable<ShownRow[]>;
}

/** Null until the remittance is confirmed. */
export async function receiptOf(ctx: Context, actor: Actor, id: number, language: Language): Promise<Receipt | null> {
  const remittance = await findRemittance(ctx, actor, id, language);
  return remittance?.confirmedAt ? { ...remittance, rows: allRows(ctx, id, language, sql`not r.left_out`) } : null;
}

/** The fee and the total follow the employees' rows. */
export async function receiptCsv(ctx: Context, actor: Actor, id: number, language: Language): Promise<Download | null> {
  const receipt = await receiptOf(ctx, actor, id, language);
  if (!receipt) return null;
  const t = wordsOf(remittances, language);
  const columns = {
    confirmation: () => receipt.confirmation,
    case: ({ cells }) => cells.caseNumber,
    order: ({ cells }) => cells.orderNumber,
    ssn: ({ cells }) => cells.ssn,
    lastName: ({ cells }) => cells.lastName,
    firstName: ({ cells }) => cells.firstName,
    payDate: ({ cells }) => cells.payDate,
    amount: ({ cells }) => cells.amount,
    medical: ({ cells }) => cells.medical || 'N',
    terminated: ({ cells }) => cells.terminated,
    lumpSum: ({ cells }) => cells.lumpSum,
    status: ({ progress }) => progress && t(`status.${progress.status}`),
    postedOn: ({ progress }) => progress?.postedOn ?? null,
    receiptNumber: ({ progress }) => progress?.receiptNumber ?? null,
  } satisfies Record<string, (row: ShownRow) => string | null>;
  const names = Object.keys(columns) as (keyof typeof columns)[];

  async function* batches({ rows, fee, total }: Receipt): AsyncGenerator<Cells[]> {
    yield [names.map((name) => t(`headings.${name}`))];
    for await (const batch of rows) yield batch.map((row) => names.map((name) => columns[name](row)));
    const closing = (label: string, figure: string): Cells =>
      names.map((name, at) => (at === 0 ? label : name === 'amount' ? figure : null));
    yield [...(fee > 0 ? [closing(t('fee'), toDecimal(fee))] : []), closing(t('total'), toDecimal(total))];
  }
  return csvDownload(`remittance-${id}-receipt`, batches(receipt));
}

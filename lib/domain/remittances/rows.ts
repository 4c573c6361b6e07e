/** A remittance's rows as its employer sees them: what it gave, and never what the state holds of anyone else. */
import { sql, type SQL } from 'drizzle-orm';
import { one, rows } from '@/db/query';
import type { Day } from '@/lib/base/day';
import type { Language } from '@/lib/base/language';
import type { Cents } from '@/lib/base/money';
import type { PayrollCells } from '@/lib/formats/payroll/types';
import { maskSsns } from '@/lib/formats/spreadsheets/mask';
import type { Actor } from '../access';
import type { Context } from '../context';
import { asId } from '../employers/input';
import { authorize } from '../employers/membership';
import { pageOf, type Page } from '../employers/paging';
import { searchFor } from '../employers/roster';
import { problemsOf, type ShownProblem } from './problems';
import { ownRemittance } from './remittance';
import { STATUS, WITH_LINES, type LineStatus } from './status';
import { cellsOf, faultyCellsOf, type StoredRow } from './stored-row';

export type RowStatus = StoredRow['status'];

export interface ShownRow {
  rowId: number;
  sheet: string | null;
  line: number;
  status: RowStatus;
  /** For a form, with SSNs masked. */
  cells: PayrollCells;
  amount: Cents | null;
  problems: ShownProblem[];
  /** It has no order, and can be paid all the same for staff to research. */
  canResearch: boolean;
  research: boolean;
  /** Null in a draft, and for a row that was left out. */
  progress: { status: LineStatus; collectedOn: Day | null; postedOn: Day | null; receiptNumber: string | null } | null;
}

export function shownCells(ctx: Context, row: StoredRow): PayrollCells {
  const faulty = Object.entries(faultyCellsOf(ctx, row)).map(([field, cell]) => [field, maskSsns(cell.slice(0, 200))]);
  const cells = cellsOf(ctx, row);
  return { ...cells, ...Object.fromEntries(faulty), ssn: cells.ssn.slice(0, 40).replace(/\d(?=(\D*\d){4})/g, '•') };
}

/** Those of the rows `r` of a remittance that `which` selects, in order. */
async function loadRows(
  ctx: Context,
  id: number,
  language: Language,
  which: SQL,
  limit: number,
  offset = 0,
): Promise<ShownRow[]> {
  const found = await rows<StoredRow & Pick<ShownRow, 'progress'>>(
    ctx.db,
    sql`
      select r.*, case when m.confirmed_at is not null and not r.left_out then (
        select json_build_object('status', ${STATUS}, 'collectedOn', max(p.collected_on),
          'postedOn', max(l.answered_on) filter (where l.posting = 'acknowledged' and l.order_id is not null),
          'receiptNumber', string_agg(l.receipt_number, ' ' order by l.id))
        from (select) one ${WITH_LINES}) end as progress
      from (
        select * from remittance_rows r where r.remittance_id = ${id} and ${which} order by r.id limit ${limit} offset ${offset}
      ) r join remittances m on m.id = r.remittance_id order by r.id`,
  );
  return found.map((row) => ({
    rowId: row.id,
    sheet: row.sheet,
    line: row.line,
    status: row.status,
    cells: shownCells(ctx, row),
    amount: row.amount,
    problems: problemsOf(row, language),
    canResearch: row.doubt !== null && (row.amount ?? 0) > 0,
    research: row.research && row.doubt !== null,
    progress: row.progress,
  }));
}

/** Every such row, a batch at a time, for a download. */
export async function* allRows(ctx: Context, id: number, language: Language, which: SQL): AsyncGenerator<ShownRow[]> {
  for (let after = 0; ;) {
    const batch = await loadRows(ctx, id, language, sql`${which} and r.id > ${after}`, 1000);
    const last = batch.at(-1);
    if (!last) return;
    yield batch;
    after = last.rowId;
  }
}

export interface RowFilter {
  status?: RowStatus;
  search?: string;
  rowId?: number;
  page?: number;
}

export async function listRows(
  ctx: Context,
  actor: Actor,
  id: number,
  language: Language,
  { status, search, rowId, page }: RowFilter = {},
): Promise<Page<ShownRow> | null> {
  const { employer } = await authorize(ctx, actor, 'see');
  if (!(await ownRemittance(ctx, employer, id))) return null;
  const which = sql`${searchFor(ctx, search)} and ${status ? sql`r.status = ${status}` : sql`true`}
    and ${rowId === undefined ? sql`true` : sql`r.id = ${asId(rowId)}`}`;
  const { count } = await one<{ count: number }>(
    ctx.db,
    sql`select count(*) from remittance_rows r where r.remittance_id = ${id} and ${which}`,
  );
  return pageOf(count, page, (limit, offset) => loadRows(ctx, id, language, which, limit, offset));
}

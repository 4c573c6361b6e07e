/** What a parent has been paid, by month, for a chart, a statement or a proof of income. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { addDays, addMonths, endOfMonth, latest, parseDay, startOfMonth, type Day } from '@/lib/base/day';
import { sum, type Cents } from '@/lib/base/money';
import { seenPersonId, type Actor } from '../access';
import { today } from '../business-days';
import type { Context } from '../context';
import { paidBy } from './history';
import type { Method } from './routes';

export interface Paid {
  number: string;
  caseNumber: string;
  on: Day;
  method: Method;
  amount: Cents;
}

export interface Income {
  from: Day;
  to: Day;
  /** An earlier beginning was asked for, but the first payment was in the month of `from`. */
  shortened: boolean;
  /** Oldest first, as `months` is. What came back or was stopped is left out, so nothing counts twice. */
  payments: Paid[];
  months: { month: Day; total: Cents }[];
  total: Cents;
}

/**
 * It begins no earlier than the month of the first payment. Before that we may not have been the one who paid, and
 * months of $0.00 would say that the parent had no support.
 */
export async function incomeOf(ctx: Context, actor: Actor, span: { from?: Day; to?: Day } = {}): Promise<Income> {
  const now = today(ctx);
  const to = span.to && span.to < now ? span.to : now;
  const all = await rows<Paid>(
    ctx.db,
    sql`
      select d.number, d.case_number, y.arrives_on as "on", y.method, d.amount
      from disbursements d join payouts y on y.disbursement_id = d.id
      where d.payee_id = ${seenPersonId(actor)} and ${paidBy(now)} and y.arrives_on <= ${to}
      order by y.arrives_on, d.id`,
  );
  const totalOf = (some: Paid[]): Cents => sum(some.map(({ amount }) => amount));
  const first = all[0] ? startOfMonth(all[0].on) : (span.from ?? startOfMonth(to));
  const from = latest(first, span.from ?? first);
  const payments = all.filter(({ on }) => on >= from);
  const months = [];
  for (let month = from; month <= to; month = addMonths(month, 1)) {
    months.push({ month, total: totalOf(payments.filter(({ on }) => startOfMonth(on) === month)) });
  }
  return { from, to, shortened: from !== (span.from ?? from), payments, months, total: totalOf(payments) };
}

/** `period` is YYYY or YYYY-MM. Null if it is neither, or has not begun. */
export async function incomeIn(ctx: Context, actor: Actor, period: string): Promise<Income | null> {
  const isYear = period.length === 4;
  const from = parseDay(isYear ? `${period}-01-01` : `${period}-01`);
  if (!from || from > today(ctx)) return null;
  return incomeOf(ctx, actor, { from, to: endOfMonth(isYear ? addMonths(from, 11) : from) });
}

/** Whole months only, so that the average is not lowered by one that has just begun. */
export function recentIncome(ctx: Context, actor: Actor, months: number): Promise<Income> {
  const thisMonth = startOfMonth(today(ctx));
  return incomeOf(ctx, actor, { from: addMonths(thisMonth, -months), to: addDays(thisMonth, -1) });
}

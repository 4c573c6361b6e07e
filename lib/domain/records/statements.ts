/** A parent's history over a month or a year, beside what the state billed. */
import { addMonths, endOfMonth, parseDay, startOfMonth, type Day } from '@/lib/base/day';
import { sum, type Cents } from '@/lib/base/money';
import type { Actor } from '../access';
import { today } from '../business-days';
import { profileOf, type Profile } from '../cases/people';
import type { Context } from '../context';
import { counted, historyOf, isWithin, totalsOf, type Entry, type Totals } from './history';
import { ordersOnRecord, type IssuedBill, type OrderOnRecord } from './orders';

export interface MonthTotals extends Totals {
  month: Day;
  /** Null when the state sent no bill, as for an order that an employer pays. */
  billed: Cents | null;
}

function billedIn(orders: OrderOnRecord[], span: { from: Day; to: Day }): Cents | null {
  const bills = orders.flatMap((order) => order.bills).filter((bill) => isWithin(bill.month, span));
  return bills.length > 0 ? sum(bills.map((bill) => bill.monthly)) : null;
}

/** Every month from the first with a bill or a payment to the one that holds `through`, oldest first. */
export function monthsOf(orders: OrderOnRecord[], entries: Entry[], through: Day): MonthTotals[] {
  const dates = [
    ...entries.map((entry) => entry.on),
    ...orders.flatMap(({ bills }) => bills.map((bill) => bill.month)),
  ];
  const [first] = dates.sort();
  const months: MonthTotals[] = [];
  for (let month = first && startOfMonth(first); month && month <= through; month = addMonths(month, 1)) {
    const span = { from: month, to: endOfMonth(month) };
    const totals = totalsOf(entries.filter((entry) => isWithin(entry.on, span)));
    months.push({ month, billed: billedIn(orders, span), ...totals });
  }
  return months;
}

export interface Statement {
  payer: Profile;
  span: 'month' | 'year';
  from: Day;
  /** Today, in a period that has not ended. */
  to: Day;
  unfinished: boolean;
  /** The first month of which we have any record, when the period began before it. */
  recordsBegin: Day | null;
  /** `lastBill` has the state's latest figure for past-due support by the period's end. */
  orders: (OrderOnRecord & { billed: Cents | null; paid: Cents; lastBill: IssuedBill | null })[];
  months: MonthTotals[];
  /** Oldest first, without what was cancelled or never finished. */
  entries: Entry[];
  totals: Totals;
}

/** `period` is YYYY or YYYY-MM. Null if it is neither or has not begun, or if the order is not the parent's. */
export async function statementOf(
  ctx: Context,
  actor: Actor,
  period: string,
  orderId?: number,
): Promise<Statement | null> {
  const span = period.length === 4 ? 'year' : 'month';
  const from = parseDay(span === 'year' ? `${period}-01-01` : `${period}-01`);
  const orders = (await ordersOnRecord(ctx, actor)).filter((order) => order.orderId === (orderId ?? order.orderId));
  if (!from || from > today(ctx) || orders.length === 0) return null;

  const end = endOfMonth(span === 'year' ? addMonths(from, 11) : from);
  const unfinished = end >= today(ctx);
  const to = unfinished ? today(ctx) : end;
  const history = await historyOf(ctx, actor, { orderId });
  const firstMonth = monthsOf(orders, history, today(ctx))[0]?.month;
  const entries = history
    .filter(({ on }) => isWithin(on, { from, to }))
    .filter(({ payment }) => payment?.status !== 'cancelled' && payment?.status !== 'unfinished')
    .reverse();
  const paidOn = (order: OrderOnRecord): Cents =>
    sum(
      entries.flatMap((entry) =>
        entry.lines.flatMap((line) => (line.orderId === order.orderId ? counted(entry, line.amount) : [])),
      ),
    );
  return {
    payer: await profileOf(ctx, actor),
    span,
    from,
    to,
    unfinished,
    recordsBegin: firstMonth && firstMonth > from ? firstMonth : null,
    orders: orders.map((order) => ({
      ...order,
      billed: billedIn([order], { from, to }),
      paid: paidOn(order),
      lastBill: order.bills.find((bill) => bill.arrearsAsOf <= to) ?? null,
    })),
    months: monthsOf(orders, entries, to).filter(({ month }) => month >= from),
    entries,
    totals: totalsOf(entries),
  };
}

/** How much an installment is: what the terms call for, within what the parent has had notice of and has left to pay. */
import { desc, eq, sql } from 'drizzle-orm';
import { idArray, rows } from '@/db/query';
import { autopayChanges } from '@/db/schema';
import { startOfMonth, type Day } from '@/lib/base/day';
import { cents, sum, ZERO, type Cents } from '@/lib/base/money';
import { joinBillOn, OF_ORDER, paidOn } from '../cases/billing';
import type { Context } from '../context';
import type { OrderShare } from '../payments/create';
import { feeFor, type ParentMethod } from '../payments/fees';
import { COUNTS } from '../payments/tracking';
import { frequencyOf, type Frequency, type Terms } from './autopay';

export interface Installment {
  lines: OrderShare[];
  fee: Cents;
}

export interface BilledOrder {
  orderId: number;
  /** Of the month asked about, or else of the nearest bill. */
  monthly: Cents;
  /** The month of that bill. Null if the state has never billed the order. */
  month: Day | null;
  paid: Cents;
}

/** The fewest dates that a month has, so that each month's bill is paid within it. A spare date finds nothing left. */
const PARTS: Record<Frequency, number> = { once: 1, month: 1, 'half-month': 2, 'two-weeks': 2, week: 4 };

export function partOf(monthly: Cents, frequency: Frequency): Cents {
  return cents(Math.ceil(monthly / PARTS[frequency]));
}

export function amountOf({ lines }: { lines: readonly OrderShare[] }): Cents {
  return sum(lines.map((line) => line.amount));
}

export function totalOf(installment: Installment): Cents {
  return cents(amountOf(installment) + installment.fee);
}

export function methodOf({ savedCardId }: Pick<Terms, 'savedCardId'>): ParentMethod {
  return savedCardId === null ? 'debit' : 'card';
}

/**
 * Those of the orders that are open and this person's, with a month's bill and what has been paid toward it. Payments
 * count as they do on the parent's bill, except that an installment made late counts toward the month of its date.
 */
export function billedOrders(ctx: Context, personId: string, orderIds: number[], date: Day): Promise<BilledOrder[]> {
  const month = startOfMonth(date);
  return rows(
    ctx.db,
    sql`
      select o.id as order_id, coalesce(bill.monthly, 0) as monthly, bill.month, (
        select coalesce(sum(l.amount), 0)::bigint from payment_lines l join payments p on p.id = l.payment_id
        left join autopay_runs run on run.payment_id = p.id
        where l.payer_id = o.payer_id and l.order_id = o.id and ${COUNTS}
          and coalesce(run.due_on, ${paidOn(ctx)})
            >= case when exists (select from bills b where ${OF_ORDER} and b.month < ${month}) then ${month}::date
              else least(${month}::date, bill.arrears_as_of + 1) end) as paid
      from orders o
      ${joinBillOn(month)}
      where o.id = any(${idArray(orderIds)}) and o.payer_id = ${personId} and o.status = 'open' order by o.id`,
  );
}

export function ordersOf(ctx: Context, terms: Terms, date: Day): Promise<BilledOrder[]> {
  return billedOrders(
    ctx,
    terms.personId,
    terms.lines.map((line) => line.orderId),
    date,
  );
}

function shareOf({ lines }: Pick<Installment, 'lines'>, orderId: number): Cents {
  return lines.find((line) => line.orderId === orderId)?.amount ?? ZERO;
}

/** What the terms call for at today's fees, before notice and payments are counted. */
export function calledFor(ctx: Context, terms: Terms, orders: BilledOrder[]): Installment {
  const lines = orders.map(({ orderId, monthly }) => ({
    orderId,
    amount: terms.basis === 'billed' ? partOf(monthly, frequencyOf(terms)) : shareOf(terms, orderId),
  }));
  return { lines, fee: feeFor(ctx.policy, methodOf(terms), amountOf({ lines })) };
}

/** The installment last told of for a date's month. With `ripe`, only a notice that has run by that date counts. */
export async function toldOf(ctx: Context, terms: Terms, date: Day, { ripe }: { ripe: boolean }): Promise<Installment> {
  const changes = await ctx.db
    .select()
    .from(autopayChanges)
    .where(eq(autopayChanges.termsId, terms.id))
    .orderBy(desc(autopayChanges.month), desc(autopayChanges.id));
  const change = changes.find(({ month, allowedFrom }) => month <= date && (!ripe || allowedFrom <= date));
  return change ?? { lines: terms.lines, fee: terms.fee ?? ZERO };
}

/** What would be taken for a date. Lines of nothing are left out. */
export async function installmentOn(
  ctx: Context,
  terms: Terms,
  date: Day,
  orders: BilledOrder[],
): Promise<Installment> {
  const wanted = calledFor(ctx, terms, orders);
  const allowed = await toldOf(ctx, terms, date, { ripe: true });
  const lines = orders
    .map(({ orderId, monthly, paid }) => {
      const left = terms.basis === 'billed' ? monthly - paid : Infinity;
      return { orderId, amount: cents(Math.min(shareOf(wanted, orderId), shareOf(allowed, orderId), left)) };
    })
    .filter((line) => line.amount > 0);
  const fee = lines.length > 0 ? Math.min(feeFor(ctx.policy, methodOf(terms), amountOf({ lines })), allowed.fee) : 0;
  return { lines, fee: cents(fee) };
}

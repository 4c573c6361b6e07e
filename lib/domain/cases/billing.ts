/** Which bill applies to an order, and which payments count toward it. The overview, autopay and guests must agree. */
import { sql, type SQL } from 'drizzle-orm';
import { addMonths, type Day } from '@/lib/base/day';
import type { Context } from '../context';

/** Bill or roster line `b` is of order `o`, and was sent for the parent who now pays it. */
export const OF_ORDER: SQL = sql`(b.case_number, b.order_number, b.payer_id) = (o.case_number, o.order_number, o.payer_id)`;

/** Joins to order `o`, as `bill`, that of the date's month, or else the latest before it, or else the first to come. */
export function joinBillOn(date: Day): SQL {
  return sql`left join lateral (
    select b.* from bills b where ${OF_ORDER} order by b.month <= ${date} desc, abs(b.month - ${date}::date) limit 1
  ) bill on true`;
}

/** The day under which payment `p` counts: when the parent made it here, or else when the money reached us. */
export function paidOn(ctx: Context): SQL {
  return sql`case when p.person_id is null then p.collected_on else (p.created_at at time zone ${ctx.policy.timeZone})::date end`;
}

/** The state has stopped billing an order whose last bill is over a month old, as when withholding begins. */
export function isStillBilled(lastMonth: Day, date: Day): boolean {
  return addMonths(lastMonth, 2) > date;
}

/** What a paying parent owes. The figures are the state's; all that we add is what has been paid here. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { BillItem } from '@/db/schema';
import { endOfMonth, type Day } from '@/lib/base/day';
import { cents, sum, ZERO, type Cents } from '@/lib/base/money';
import { seenPersonId, type Actor } from '../access';
import { today } from '../business-days';
import type { Context } from '../context';
import type { OrderShare } from '../payments/create';
import { COUNTS } from '../payments/tracking';
import { isStillBilled, joinBillOn, OF_ORDER, paidOn } from './billing';

export interface PaidLine {
  confirmation: string;
  paidOn: Day;
  amount: Cents;
  /** A debit that has not settled. */
  onItsWay: boolean;
}

export interface Bill {
  /** The first day of the month billed. */
  month: Day;
  dueOn: Day;
  items: BillItem[];
  monthly: Cents;
  /** Paid here toward this month, with debits that are on their way. */
  paid: Cents;
  leftToPay: Cents;
  /** Past-due support on the state's date; negative when paid ahead. */
  arrears: Cents;
  arrearsAsOf: Day;
  /** What has been paid here after the state's date, newest first. */
  paidSince: PaidLine[];
}

export interface OwedOrder {
  orderId: number;
  caseNumber: string;
  orderNumber: string;
  county: { name: string; phone: string | null } | null;
  /** The state does not bill an order that an employer pays by withholding. */
  withheld: boolean;
  bill: Bill | null;
  /** Next month's, when the state has sent it early. */
  nextBill: Pick<Bill, 'month' | 'monthly' | 'dueOn'> | null;
}

export interface Bills {
  /** The open orders on which the person pays. */
  orders: OwedOrder[];
  leftToPay: Cents;
  /** The earliest due date of anything left to pay. */
  dueOn: Day | null;
}

type StateBill = Pick<Bill, 'month' | 'items' | 'monthly' | 'arrears' | 'arrearsAsOf'> & { isFirst: boolean };
type Row = Omit<OwedOrder, 'bill' | 'nextBill'> & {
  bill: StateBill | null;
  nextBill: Pick<Bill, 'month' | 'monthly'> | null;
  paid: PaidLine[] | null;
};

export async function billsOf(ctx: Context, actor: Actor): Promise<Bills> {
  const date = today(ctx);
  const found = await rows<Row>(
    ctx.db,
    sql`
      select o.id as order_id, o.case_number, o.order_number,
        (select json_build_object('name', name, 'phone', phone) from counties where code = o.county_code) as county,
        exists (select from roster_lines b where ${OF_ORDER}) as withheld,
        case when bill.month is not null then json_build_object('month', bill.month, 'items', bill.items,
          'monthly', bill.monthly, 'arrears', bill.arrears, 'arrearsAsOf', bill.arrears_as_of,
          'isFirst', not exists (select from bills b where ${OF_ORDER} and b.month < bill.month)) end as bill,
        (select json_build_object('month', b.month, 'monthly', b.monthly) from bills b
          where ${OF_ORDER} and b.month > bill.month order by b.month limit 1) as next_bill,
        (select json_agg(json_build_object('confirmation', p.confirmation, 'paidOn', ${paidOn(ctx)}, 'amount', l.amount,
            'onItsWay', p.collected_on is null) order by p.id desc)
          from payment_lines l join payments p on p.id = l.payment_id
          where l.payer_id = o.payer_id and l.order_id = o.id and l.amount > 0 and ${COUNTS}
            and ${paidOn(ctx)} >= least(bill.arrears_as_of, bill.month)) as paid
      from orders o
      ${joinBillOn(date)}
      where o.payer_id = ${seenPersonId(actor)} and o.status = 'open'
      order by o.case_number, o.order_number`,
  );

  const orders = found.map(({ bill, nextBill, paid, ...order }) => ({
    ...order,
    bill: bill && isStillBilled(bill.month, date) ? withPayments(bill, paid ?? []) : null,
    nextBill: nextBill && { ...nextBill, dueOn: endOfMonth(nextBill.month) },
  }));
  const unpaid = orders.flatMap((order) => (order.bill && order.bill.leftToPay > 0 ? [order.bill] : []));
  return {
    orders,
    leftToPay: sum(unpaid.map((bill) => bill.leftToPay)),
    dueOn: unpaid.map((bill) => bill.dueOn).sort()[0] ?? null,
  };
}

/** A payment counts toward the bill that was showing when it was made. An order's first bill shows early. */
function withPayments({ isFirst, ...bill }: StateBill, lines: PaidLine[]): Bill {
  const paidSince = lines.filter((line) => line.paidOn > bill.arrearsAsOf);
  const toward = lines.filter((line) => line.paidOn >= bill.month || (isFirst && paidSince.includes(line)));
  const paid = sum(toward.map((line) => line.amount));
  const leftToPay = paid < bill.monthly ? cents(bill.monthly - paid) : ZERO;
  return { ...bill, dueOn: endOfMonth(bill.month), paid, leftToPay, paidSince };
}

/** How far these shares go beyond the bills and past-due support. An order with no bill has nothing to measure by. */
export function beyondOwed(orders: readonly OwedOrder[], shares: readonly OrderShare[]): Cents {
  return sum(
    shares.map(({ orderId, amount }) => {
      const bill = orders.find((order) => order.orderId === orderId)?.bill;
      if (!bill) return ZERO;
      return cents(Math.max(0, amount - Math.max(0, bill.monthly + Math.max(0, bill.arrears) - bill.paid)));
    }),
  );
}

import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { seenPersonId, type Actor } from '../access';
import type { Context } from '../context';

export interface StateReport {
  id: number;
  reference: string;
  kind: 'receipt' | 'adjustment';
  date: Day;
  amount: Cents;
  orderId: number;
  caseNumber: string;
  orderNumber: string;
  /** The state's number for what it refers to, when that is something the payer can see. */
  refersTo: string | null;
  /** The reported row that it refers to. */
  aboutReport: number | null;
  /** The confirmation number of the payment of ours that it refers to. */
  aboutPayment: string | null;
  /** It says what that payment already shows: that the money came, or that it went back. */
  repeats: boolean;
}

/** Newest first. Holds and releases concern the parent who receives, and are not the payer's to see. */
export function reportsToPayer(ctx: Context, actor: Actor): Promise<StateReport[]> {
  return rows<StateReport>(
    ctx.db,
    sql`
      select a.id, a.reference, a.kind, a.date, a.amount, o.id as order_id, o.case_number, o.order_number,
        case when about.id is not null or ours.confirmation is not null then a.refers_to end as refers_to,
        about.id as about_report, ours.confirmation as about_payment,
        ours.confirmation is not null and (a.kind = 'receipt' or (a.amount < 0 and ours.collection = 'returned')) as repeats
      from state_activity a join orders o using (case_number, order_number)
      left join state_activity about on about.reference = a.refers_to and about.kind in ('receipt', 'adjustment')
        and (about.payer_id, about.case_number, about.order_number) = (a.payer_id, a.case_number, a.order_number)
      left join lateral (
        select p.confirmation, p.collection from payment_lines l join payments p on p.id = l.payment_id
        where l.payer_id = a.payer_id and l.order_id = o.id and l.receipt_number = a.refers_to limit 1
      ) ours on true
      where a.payer_id = ${seenPersonId(actor)} and a.kind in ('receipt', 'adjustment')
      order by a.date desc, a.id desc`,
  );
}

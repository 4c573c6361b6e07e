/** The orders on which a parent pays or has paid, open or closed, with every bill that the state has sent them. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Address } from '@/db/schema';
import { seenPersonId, type Actor } from '../access';
import type { Bill } from '../cases/bills';
import type { Context } from '../context';

export type IssuedBill = Pick<Bill, 'month' | 'items' | 'monthly' | 'arrears' | 'arrearsAsOf'>;

export interface OrderOnRecord {
  orderId: number;
  caseNumber: string;
  orderNumber: string;
  /** The parent can still pay on it. */
  open: boolean;
  county: { name: string; phone: string | null; address: Address } | null;
  /** Newest first. */
  bills: IssuedBill[];
}

export function ordersOnRecord(ctx: Context, actor: Actor): Promise<OrderOnRecord[]> {
  const personId = seenPersonId(actor);
  return rows<OrderOnRecord>(
    ctx.db,
    sql`
      select o.id as order_id, o.case_number, o.order_number, o.status = 'open' and o.payer_id = ${personId} as open,
        (select json_build_object('name', name, 'phone', phone, 'address', address) from counties where code = o.county_code) as county,
        (select coalesce(json_agg(json_build_object('month', b.month, 'items', b.items, 'monthly', b.monthly,
            'arrears', b.arrears, 'arrearsAsOf', b.arrears_as_of) order by b.month desc), '[]')
          from bills b where (b.case_number, b.order_number, b.payer_id) = (o.case_number, o.order_number, ${personId})) as bills
      from orders o
      where o.id in (
        select id from orders where payer_id = ${personId}
        union select order_id from payment_lines where payer_id = ${personId}
        union select r.id from state_activity a join orders r using (case_number, order_number) where a.payer_id = ${personId})
      order by o.case_number, o.order_number`,
  );
}

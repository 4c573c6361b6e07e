import { and, eq } from 'drizzle-orm';
import { counties, orders } from '@/db/schema';
import { seenPersonId, type Actor } from '../access';
import type { Context } from '../context';

export interface ReceivingOrder {
  caseNumber: string;
  orderNumber: string;
  countyPhone: string | null;
}

/** The open orders under which the parent is paid. They say nothing of the other parent. */
export function receivingOrders(ctx: Context, actor: Actor): Promise<ReceivingOrder[]> {
  return ctx.db
    .select({ caseNumber: orders.caseNumber, orderNumber: orders.orderNumber, countyPhone: counties.phone })
    .from(orders)
    .leftJoin(counties, eq(counties.code, orders.countyCode))
    .where(and(eq(orders.payeeId, seenPersonId(actor)), eq(orders.status, 'open')))
    .orderBy(orders.caseNumber, orders.orderNumber);
}

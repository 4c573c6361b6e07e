import { and, eq, sql } from 'drizzle-orm';
import { one } from '@/db/query';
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

/** One person can pay on one case and receive on another. Someone whose case has changed hands keeps their history. */
export function partsPlayedBy(ctx: Context, actor: Actor): Promise<{ pays: boolean; receives: boolean }> {
  const id = seenPersonId(actor);
  return one(
    ctx.db,
    sql`
      select exists (select from orders where payer_id = ${id}) or exists (select from payment_lines where payer_id = ${id}) as pays,
        exists (select from orders where payee_id = ${id}) or exists (select from disbursements where payee_id = ${id}) as receives`,
  );
}

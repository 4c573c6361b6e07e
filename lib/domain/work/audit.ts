import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Actor } from '../access';
import { audit } from '../audit/record';
import type { Context } from '../context';
import type { WorkItem } from './items';

/** One entry for each person whom the item touches: its own, its money's payers, and the payers of any `orders` shown. */
export async function auditItem(
  ctx: Context,
  actor: Actor,
  action: string,
  item: WorkItem,
  orders: { caseNumber: string; orderNumber: string }[] = [],
): Promise<void> {
  const touched = await rows<{ id: string }>(
    ctx.db,
    sql`
      select id from (
        select ${item.personId}::text collate "C" as id
        union select person_id from payments where id = ${item.paymentId}
        union select payer_id from payment_lines
          where payment_id = ${item.paymentId} and ${item.lineId}::bigint in (id, replaces_id)
        union select o.payer_id
          from jsonb_to_recordset(${JSON.stringify(orders.map(({ caseNumber, orderNumber }) => ({ caseNumber, orderNumber })))}::jsonb) as shown ("caseNumber" text, "orderNumber" text)
          join orders o on (o.case_number, o.order_number) = (shown."caseNumber", shown."orderNumber")
      ) found where id is not null`,
  );
  for (const personId of touched.length > 0 ? touched.map(({ id }) => id) : [null])
    await audit(ctx, actor, { action, personId, detail: `Work item ${item.id} (${item.kind})` });
}

import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { permit, seenPersonId, type Actor } from '../access';
import type { Context } from '../context';
import type { Line, Payment } from '../payments/transitions';

export type InterstateReceipt = Pick<Payment, 'confirmation' | 'senderName'> &
  Pick<Line, 'senderFips' | 'senderCase' | 'amount' | 'costRecovery'> & { lineId: number; caseNumber: string };

/** For staff: who sent each of a payer's lines from another state. It does not say which were tax offsets. */
export async function interstateReceipts(ctx: Context, actor: Actor): Promise<InterstateReceipt[]> {
  permit(actor, 'see-people');
  return rows(
    ctx.db,
    sql`
      select p.confirmation, l.id as line_id, o.case_number, p.sender_name, l.sender_fips, l.sender_case, l.amount,
        l.cost_recovery
      from payment_lines l join payments p on p.id = l.payment_id join orders o on o.id = l.order_id
      where l.payer_id = ${seenPersonId(actor)} and l.source in ('other-state', 'other-state-offset')
        and l.posting <> 'replaced'
      order by l.id desc`,
  );
}

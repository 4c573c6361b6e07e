import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { apportion, type Cents } from '@/lib/base/money';
import type { Actor } from '../access';
import type { Tx } from '../context';
import { applyEvent } from './apply-event';
import { type Line, type Posting } from './transitions';

export interface Share {
  /** Null keeps the money unidentified. */
  orderId: number | null;
  amount: Cents;
}

/** The state in which a line's replacements begin, where it is not the line's own. Either way the account is the same. */
const BEGIN_AS: Partial<Record<Posting, Posting>> = { rejected: 'research', recalled: 'withdrawn' };

const INHERITED = sql.raw(`payment_id, source, tpn, pay_date, ready_on, row_id, block_id, medical, terminated, lump_sum,
  no_pay, claimed_case, claimed_ssn, claimed_ssn_hash, claimed_name, sender_fips, sender_case`);

/**
 * Puts new lines, with new tracking numbers, in the place of one: to split it, to move it, or to post again what the
 * state has already seen. They keep its dates and flags, share its cost recovery, and begin in the account that it was
 * in. Gives their ids in the order of the shares, or null if the line has moved on.
 */
export async function replaceLine(
  tx: Tx,
  actor: Actor,
  line: Line,
  shares: readonly Share[],
): Promise<number[] | null> {
  const unchanged = sql`l.id = ${line.id} and l.posting = ${line.posting}`;
  if ((await applyEvent(tx, 'replaced', unchanged, { actor })) === 0) return null;

  const fees = apportion(
    line.costRecovery,
    shares.map((share) => share.amount),
  );
  const parts = shares.map((share, position) => ({ ...share, position, fee: fees[position] }));
  const added = await rows<{ id: number }>(
    tx.db,
    sql`
      insert into payment_lines (order_id, payer_id, amount, cost_recovery, posting, doubt, replaces_id, ${INHERITED})
      select o.id, o.payer_id, share.amount, share.fee, ${BEGIN_AS[line.posting] ?? line.posting},
        case when o.id is null then l.doubt end, l.id, ${INHERITED}
      from payment_lines l
      cross join jsonb_to_recordset(${JSON.stringify(parts)}::jsonb)
        as share (position integer, "orderId" bigint, amount bigint, fee bigint)
      left join orders o on o.id = share."orderId"
      where l.id = ${line.id} order by share.position
      returning id`,
  );
  return added.map(({ id }) => id).sort((a, b) => a - b);
}

/** How far a confirmed remittance has got, in the words that a parent sees of a payment. */
import { sql, type SQL } from 'drizzle-orm';
import type { PlainStatus } from '../payments/tracking';

/** `awaiting-credit` is money that the employer is sending through its own bank. */
export type LineStatus = PlainStatus | 'awaiting-credit';

/** Least far first. Several lines together have got as far as the first of theirs here. */
// prettier-ignore
const ORDER: LineStatus[] = [
  'cancelled', 'failed', 'returned', 'unfinished', 'awaiting-credit', 'authorized', 'in-review', 'received', 'sent', 'posted',
];

/** No money stayed with us, so what was withheld is still owed. */
export function cameToNothing(status: string): boolean {
  return status === 'cancelled' || status === 'failed' || status === 'returned';
}

/** Joins rows `r` to their lines `l`, of which research may have made several. */
export const WITH_LINES: SQL = sql`
  left join payment_lines l on l.row_id = r.id and l.posting <> 'replaced'
  left join payments p on p.id = l.payment_id left join outbound_files f on f.id = l.posting_file_id`;

/** An aggregate over `WITH_LINES`, for remittance `m`. Until money has come, it says nothing of whether a line matched. */
export const STATUS: SQL = (() => {
  const order = sql.raw(`array['${ORDER.join("', '")}']`);
  return sql`(${order})[min(array_position(${order}, case
    when m.state = 'cancelled' then 'cancelled'
    when l.id is null then 'awaiting-credit'
    when p.collection in ('cancelled', 'failed', 'returned') then p.collection
    when l.posting = 'expected' then case p.method when 'card' then 'unfinished' else 'authorized' end
    when l.order_id is null or l.posting in ('research', 'rejected') then 'in-review'
    when l.posting = 'acknowledged' then 'posted'
    when f.delivery = 'delivered' then 'sent'
    else 'received' end))]`;
})();

/** The posting file has no negative amounts, so posted lines whose money has gone back are reported here. */
import { sql } from 'drizzle-orm';
import { batchesOf, idArray, rows } from '@/db/query';
import type { Day } from '@/lib/base/day';
import { returnReason } from '@/lib/formats/nacha/codes';
import type { ReturnRecord } from '@/lib/formats/state-records';
import type { Actor } from '../access';
import type { Tx } from '../context';
import { caseNumberOfLine, stateFile } from '../files/state-format';
import { createFile, fillFile } from '../files/store';
import { applyEvent } from '../payments/apply-event';
import { LINES, totalsOf, TRACKING_NUMBER } from './lines';

const REASONS: Record<string, string> = {
  CHARGEBACK: 'The cardholder disputed the charge',
  REFUND: 'The card charge was refunded',
  REVERSAL: 'The sender reversed the credit',
};

export async function makeReturnsFile(tx: Tx, actor: Actor, date: Day): Promise<void> {
  // Locked, so that a dispute won at this moment comes wholly before this or wholly after.
  const returned = await rows<{ id: number }>(
    tx.db,
    sql`
      select p.id from payments p
      where p.collection = 'returned' and p.ended_on <= ${date}
        and exists (select from payment_lines l where l.payment_id = p.id and l.posting in ('sent', 'acknowledged'))
      order by p.id for no key update`,
  );
  if (returned.length === 0) return;

  const fileId = await createFile(tx, 'returns', date);
  const theirs = sql`l.payment_id = any(${idArray(returned.map((payment) => payment.id))})`;
  await applyEvent(tx, 'recalled', theirs, { actor, on: date, fileId });
  const reported = sql`${theirs} and l.returns_file_id = ${fileId}`;

  async function* records(): AsyncGenerator<ReturnRecord[]> {
    const query = sql`
      select ${TRACKING_NUMBER} as tracking_number, l.receipt_number, p.confirmation, ${caseNumberOfLine(tx)} as case_number,
        o.order_number, l.amount, p.reason as reason_code, f.date as posted_on, p.ended_on as returned_on
      from ${LINES} join outbound_files f on f.id = l.posting_file_id where ${reported} order by l.id`;
    for await (const batch of batchesOf<Omit<ReturnRecord, 'reason'>>(tx.db, query)) {
      yield batch.map((row) => ({
        ...row,
        reason: REASONS[row.reasonCode] ?? returnReason(row.reasonCode) ?? 'Returned by the bank',
      }));
    }
  }
  await fillFile(tx, fileId, await totalsOf(tx, reported), stateFile(tx, 'returns', { fileId, date }, records()));
}

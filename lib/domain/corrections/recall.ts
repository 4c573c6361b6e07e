/** What a returns file tells the state to reverse: posted lines whose money has gone back, and those being corrected. */
import { and, eq, isNull, lte, sql, type SQL } from 'drizzle-orm';
import { idArray, rows } from '@/db/query';
import { corrections } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { formatConfirmation } from '@/lib/base/identifiers';
import { returnReason } from '@/lib/formats/nacha/codes';
import type { Actor } from '../access';
import type { Tx } from '../context';
import { applyEvent } from '../payments/apply-event';
import { lockPayment, unattributed } from '../payments/reversals';
import { openWorkItem } from '../work/items';
import { changeLine, findLine, isCollected, isPosted } from './change';

const REASONS: Record<string, string> = {
  CHARGEBACK: 'The cardholder disputed the charge',
  REFUND: 'The money was refunded',
  REVERSAL: 'The sender reversed the credit',
  MISAPPLIED: 'Posted to the wrong order, and posted again under a new tracking number',
};

export function recallReason(code: string): string {
  return REASONS[code] ?? returnReason(code) ?? 'Returned by the bank';
}

/** Why and when a recalled line `l` of payment `p` was taken back. */
export const RECALL_COLUMNS: SQL = sql`
  coalesce(p.reason, (select reason from corrections where line_id = l.id)) as reason_code,
  coalesce(p.ended_on, (select approved_on from corrections where line_id = l.id)) as returned_on`;

/**
 * Recalls the day's lines into a file, which is begun only if there are any, and gives a condition for those lines.
 * Corrected money is made ready in the same transaction, so the state never gets it again without the reversal.
 */
export async function recallLines(
  tx: Tx,
  actor: Actor,
  date: Day,
  beginFile: () => Promise<number>,
): Promise<{ fileId: number; reported: SQL } | null> {
  // Locked, so that a dispute won at this moment comes wholly before this or wholly after.
  const returned = await rows<{ ids: number[] }>(
    tx.db,
    sql`
      select to_json(array(select id from payment_lines where payment_id = p.id and posting in ('sent', 'acknowledged'))) as ids
      from payments p
      where p.collection = 'returned' and p.ended_on <= ${date}
        and exists (select from payment_lines l where l.payment_id = p.id and l.posting in ('sent', 'acknowledged'))
      order by p.id for no key update of p`,
  );
  const due = await dueCorrections(tx, date);
  const ids = [
    ...returned.flatMap((payment) => payment.ids),
    ...due.filter((each) => each.posted).map((each) => each.lineId),
  ];
  const reported = sql`l.id = any(${idArray(ids)})`;
  const fileId = ids.length > 0 ? await beginFile() : null;
  if (fileId !== null) await applyEvent(tx, 'recalled', reported, { actor, on: date, fileId });
  for (const { lineId, shares } of due)
    await changeLine(tx, actor, must(await findLine(tx, lineId), 'the line'), shares, date);
  return fileId === null ? null : { fileId, reported };
}

/** A correction lapses if any of its payment has gone back meanwhile, or its line been moved. A rejected line needs no recall. */
async function dueCorrections(tx: Tx, date: Day) {
  const approved = await tx.db
    .update(corrections)
    .set({ doneOn: date })
    .where(and(isNull(corrections.doneOn), lte(corrections.approvedOn, date)))
    .returning();
  const due = [];
  for (const { lineId, shares } of approved) {
    const payment = await lockPayment(tx, must(await findLine(tx, lineId), 'the line').paymentId);
    const line = must(await findLine(tx, lineId), 'the line');
    if (isCollected(line, payment) && (await unattributed(tx, payment)) <= 0) {
      due.push({ lineId, shares, posted: isPosted(line) });
      continue;
    }
    await tx.db.delete(corrections).where(eq(corrections.lineId, lineId));
    await openWorkItem(tx, {
      kind: 'follow-up',
      subject: `lapsed:${lineId}`,
      paymentId: payment.id,
      personId: line.payerId,
      amount: line.amount,
      summary:
        `An approved refund or correction of payment ${formatConfirmation(payment.confirmation)} was not carried out, ` +
        'because the money went back or was moved first. Look at the payment, and ask again if it is still needed.',
    });
  }
  return due;
}

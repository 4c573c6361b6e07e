/** The state's answer to a posting file: a receipt number, or a rejection, for each line. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import { staging } from '@/db/staging';
import type { Cents } from '@/lib/base/money';
import { stateReader } from '@/lib/formats/state';
import type { AcknowledgementRecord } from '@/lib/formats/state-records';
import type { Actor } from '../access';
import type { Tx } from '../context';
import { problemsFrom, type Importer } from '../files/importer';
import { applyEvent } from '../payments/apply-event';
import { alertOfRejections } from '../work/alerts';
import { openWorkItem } from '../work/items';

const DOLLARS = (amount: SQL): SQL => sql`'$' || round(${amount} / 100.0, 2)`;

export const acknowledgementImporter: Importer<AcknowledgementRecord> = {
  read: stateReader('acknowledgement'),
  async begin(tx) {
    const staged = await staging<AcknowledgementRecord>(tx.db, 'answers', {
      line: ['integer', (answer) => answer.line],
      line_id: ['bigint', (answer) => answer.trackingNumber],
      amount: ['bigint', (answer) => answer.amount],
      processed_on: ['date', (answer) => answer.processedOn],
      receipt_number: ['text', (answer) => answer.receiptNumber],
      rejection: ['text', (answer) => answer.rejection],
    });
    return {
      stage: staged.add,
      async check() {
        await staged.analyze();
        const unknown = sql`
          select line, 'Tracking number ' || line_id || ' is in none of our posting files. Ask the state for the right file.' as message
          from answers a where not exists (select from payment_lines where id = a.line_id and posting_file_id is not null)`;
        const different = sql`
          select line, 'The state has ' || ${DOLLARS(sql`a.amount`)} || ' for tracking number ' || line_id || ', and we sent '
            || ${DOLLARS(sql`l.amount`)} || '. Ask the state to correct it.' as message
          from answers a join payment_lines l on l.id = a.line_id where l.amount <> a.amount and l.posting_file_id is not null`;
        const twoWays = sql`
          select max(line) as line, 'Tracking number ' || line_id || ' is answered differently on line ' || min(line)
            || '. Ask the state which is right.' as message
          from answers group by line_id having count(distinct (receipt_number, rejection)) > 1`;
        return [
          ...(await problemsFrom(tx, 'error', 'tracking_number', twoWays)),
          ...(await problemsFrom(tx, 'error', 'tracking_number', unknown)),
          ...(await problemsFrom(tx, 'error', 'amount', different)),
        ];
      },
      apply: (actor) => applyAnswers(tx, actor),
    };
  },
};

async function applyAnswers(tx: Tx, actor: Actor): Promise<void> {
  // Payments are locked before their lines, as everywhere, so that a rejection and a return take turns.
  await tx.db.execute(sql`
    select from payments p where p.id in (
      select l.payment_id from answers a join payment_lines l on l.id = a.line_id where a.rejection is not null)
    order by p.id for no key update`);
  await raiseContradictions(tx);

  // A line keeps its first answer, except that the state may accept what it had rejected.
  await tx.db.execute(sql`
    update payment_lines l set answered_on = a.processed_on, receipt_number = a.receipt_number, rejection = a.rejection
    from answers a
    where l.id = a.line_id and (l.answered_on is null or (l.posting = 'rejected' and a.rejection is null))`);

  const answered = sql`l.id in (select line_id from answers)`;
  await applyEvent(tx, 'acknowledged', sql`${answered} and l.rejection is null`, { actor });
  const rejected = await applyEvent(tx, 'rejected', sql`${answered} and l.rejection is not null`, { actor });
  await applyEvent(tx, 'withdrawn', sql`${answered} and p.collection = 'returned'`, { actor });
  if (rejected > 0) await alertOfRejections(tx, sql`select line_id from answers where rejection is not null`);
}

/** An answer that undoes one on which we have acted. */
async function raiseContradictions(tx: Tx): Promise<void> {
  const lines = await rows<{ id: number; paymentId: number; amount: Cents; rejection: string | null }>(
    tx.db,
    sql`
      select l.id, l.payment_id, l.amount, a.rejection from answers a join payment_lines l on l.id = a.line_id
      where l.answered_on is not null and l.posting <> 'rejected' and (l.rejection is null) <> (a.rejection is null)
        and a.processed_on >= l.answered_on`,
  );
  for (const { id, paymentId, amount, rejection } of lines) {
    const change = rejection
      ? `rejects tracking number ${id} with edit code ${rejection}, having accepted it`
      : `accepts tracking number ${id}, which it rejected and we have since dealt with`;
    const summary = `The state now ${change}. Nothing was changed. Ask the state whether the family has been paid, and only once.`;
    await openWorkItem(tx, { kind: 'state-disagrees', subject: `line:${id}`, paymentId, amount, summary });
  }
}

/** A deposit, a deposit's prenote, or a credit to another state has come back. */
import { eq, sql } from 'drizzle-orm';
import { disbursements, disbursementStatuses, payouts, stateAccounts, type achEntries } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { returnReason } from '@/lib/formats/nacha/codes';
import { today } from '../business-days';
import type { Tx } from '../context';
import { rejectEnrollment, saysDied } from '../deposits/bank-answers';
import { openWorkItem } from '../work/items';
import { book } from './entries';
import { raiseHeld } from './prepare';
import { RETURNED_WAIT, subjectOf } from './routes';
import { raiseObstacles } from './work';

export async function returnCredit(tx: Tx, sent: typeof achEntries.$inferSelect, code: string): Promise<void> {
  const { payoutId, enrollmentId, stateFips, amount } = sent;
  if (enrollmentId !== null) await rejectEnrollment(tx, enrollmentId, code, payoutId === null ? null : sent);
  if (payoutId === null) return;

  const on = today(tx);
  const [payout] = await tx.db
    .update(payouts)
    .set({ state: 'returned', endedOn: on })
    .where(eq(payouts.id, payoutId))
    .returning();
  const { disbursementId } = must(payout, 'the payout');
  await tx.db
    .insert(disbursementStatuses)
    .values({ disbursementId, payoutId, status: 'stopped', reason: 'returned', on });
  await book(tx, 'payout-returned', sql`select ${amount}::bigint, ${on}, ${subjectOf(disbursementId)}, null`);
  const isIt = eq(disbursements.id, disbursementId);

  if (stateFips !== null) {
    await tx.db.update(disbursements).set({ state: 'due' }).where(isIt);
    await tx.db
      .update(stateAccounts)
      .set({ returnCode: code })
      .where(
        sql`fips = ${stateFips} and approved_at <= (select created_at from outbound_files where id = ${sent.fileId})`,
      );
    return raiseObstacles(tx);
  }

  const heldFor = saysDied(code) ? 'payee-died' : 'returned';
  const [held] = await tx.db.update(disbursements).set({ state: 'held', heldFor, heldOn: on }).where(isIt).returning();
  if (heldFor === 'payee-died') return raiseHeld(tx);
  const { number, payeeId } = must(held, 'the disbursement');
  await openWorkItem(tx, {
    kind: 'failed-deposit',
    subject: subjectOf(disbursementId),
    amount,
    personId: payeeId,
    summary:
      `The deposit of disbursement ${number} came back with ${code} (${returnReason(code) ?? 'an unknown code'}). The parent has been ` +
      `asked for new details. It goes to their new account, or by check after ${RETURNED_WAIT} business days or when you pay it again.`,
  });
}

import { eq, sql } from 'drizzle-orm';
import { disbursements, disbursementStatuses, payouts } from '@/db/schema';
import { Refused } from '../access';
import type { Approvable } from '../approvals/request';
import { today } from '../business-days';
import { book } from './entries';
import { subjectOf } from './routes';
import { barTo, findDisbursement } from './staff';
import { resolveFinished, resolveItems } from './work';

export interface StopOrVoid {
  id: number;
  action: 'stop' | 'void';
  /** The newest payout when it was asked for. */
  payoutId: number | null;
}

export const stopOrVoid: Approvable<StopOrVoid> = {
  async approved(tx, approver, { id, action, payoutId }) {
    const found = await findDisbursement(tx, id);
    const last = found.payouts.at(-1);
    const bar =
      (last?.id ?? null) === payoutId ? barTo(action, found) : 'It has been paid again since this was asked for.';
    if (bar) throw new Refused(`${bar} Decline this request.`);

    const on = today(tx);
    const status = action === 'stop' ? 'stopped' : 'void';
    if (last?.state === 'sent')
      await tx.db.update(payouts).set({ state: status, endedOn: on }).where(eq(payouts.id, last.id));
    await tx.db
      .update(disbursements)
      .set({ state: action === 'stop' ? 'due' : 'void', heldFor: null, heldOn: null })
      .where(eq(disbursements.id, id));
    const reason =
      last?.state === 'returned' ? 'returned' : last?.state === 'stale' ? 'stale' : last?.reportedAs ? 'missing' : null;
    await tx.db.insert(disbursementStatuses).values({ disbursementId: id, payoutId, status, reason, on });
    if (action === 'void') await book(tx, 'voided', sql`select ${found.amount}::bigint, ${on}, ${subjectOf(id)}, null`);
    const outcome =
      action === 'stop' ? 'The check was stopped, and is paid again.' : "Void. The money is the state's again.";
    await resolveItems(tx, approver, sql`w.subject = ${subjectOf(id)}`, outcome);
    await resolveFinished(tx);
  },
};

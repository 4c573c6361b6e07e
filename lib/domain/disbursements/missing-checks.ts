/** What a parent can ask about a disbursement that has not reached them. */
import { and, eq, isNull } from 'drizzle-orm';
import { disbursements, payouts } from '@/db/schema';
import { ownPersonId, type Actor } from '../access';
import { audit } from '../audit/record';
import { today } from '../business-days';
import { inTransaction, type Context } from '../context';
import { openWorkItem } from '../work/items';
import { trackDisbursement, type MissingAs } from './history';
import { subjectOf } from './routes';

export type ReportOutcome = 'reported' | 'already-reported' | 'too-soon' | 'cashed' | 'no-check';

export function reportMissingCheck(ctx: Context, actor: Actor, id: number, as: MissingAs): Promise<ReportOutcome> {
  const personId = ownPersonId(actor);
  return inTransaction(ctx, async (tx) => {
    const found = await trackDisbursement(tx, actor, id);
    if (found?.status === 'cashed') return 'cashed';
    if (found?.reportedOn) return 'already-reported';
    if (!found || found.reportable.length === 0) return 'no-check';
    if (!found.reportable.includes(as)) return 'too-soon';

    const reported = await tx.db
      .update(payouts)
      .set({ reportedAs: as, reportedOn: today(tx) })
      .where(and(eq(payouts.disbursementId, id), eq(payouts.state, 'sent'), isNull(payouts.reportedOn)))
      .returning({ id: payouts.id });
    if (reported.length === 0) return 'already-reported';
    const what = `Check ${found.checkNumber}, mailed on ${found.on}, was reported ${as.replace('-', ' ')}.`;
    const summary = `${what} Confirm the address, and stop it so that it is paid again.`;
    const dueOn = as === 'stolen' ? today(tx) : undefined;
    await openWorkItem(tx, {
      kind: 'missing-check',
      subject: subjectOf(id),
      summary,
      amount: found.amount,
      personId,
      dueOn,
    });
    if (actor.kind === 'staff') await audit(tx, actor, { action: 'reported-check', personId, detail: what });
    return 'reported';
  });
}

/** Returned deposits go at the next close, without waiting for a new account. False if there are none. */
export function sendReturnedByCheck(ctx: Context, actor: Actor): Promise<boolean> {
  const personId = ownPersonId(actor);
  return inTransaction(ctx, async (tx) => {
    const released = await tx.db
      .update(disbursements)
      .set({ state: 'due', heldFor: null, heldOn: null })
      .where(and(eq(disbursements.payeeId, personId), eq(disbursements.heldFor, 'returned')))
      .returning({ id: disbursements.id });
    if (released.length > 0 && actor.kind === 'staff') await audit(tx, actor, { action: 'asked-for-check', personId });
    return released.length > 0;
  });
}

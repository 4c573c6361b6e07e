import { and, eq } from 'drizzle-orm';
import { rows } from '@/db/query';
import { depositEnrollments } from '@/db/schema';
import { nameOf, Refused } from '../access';
import type { Approvable } from '../approvals/request';
import { audit } from '../audit/record';
import type { Tx } from '../context';
import { declineEnrollment, returnToChecks, type Stop } from './manage';
import { tellOfDeclinedStop } from './notices';
import { addressRecorders } from './risks';
import { enrollmentsOf } from './status';

/** An approval shortens neither the prenote's wait nor the cooling period. */
async function release(tx: Tx, id: number): Promise<string> {
  const [approved] = await tx.db
    .update(depositEnrollments)
    .set({ awaitsApproval: false })
    .where(and(eq(depositEnrollments.id, id), eq(depositEnrollments.state, 'pending')))
    .returning({ personId: depositEnrollments.personId });
  if (!approved) throw new Refused('This enrollment is no longer waiting.');
  return approved.personId;
}

/** A new enrollment, by its id, or a stop. Declining a stop leaves the deposits as they are. */
export const depositChange: Approvable<number | Stop> = {
  async approved(tx, approver, change) {
    const personId = typeof change === 'number' ? await release(tx, change) : change.stopFor;
    const recorders = await rows<{ actor: string }>(tx.db, addressRecorders(personId));
    if (recorders.some(({ actor }) => actor === nameOf(approver)))
      throw new Refused("You recorded this person's address, so a different person must approve this.");
    if (typeof change === 'number') return;
    if (!(await returnToChecks(tx, personId))) throw new Refused('They no longer have direct deposit.');
    await audit(tx, approver, { action: 'stopped-direct-deposit', personId });
  },
  async declined(tx, _approver, change) {
    if (typeof change === 'number') return declineEnrollment(tx, { id: change });
    const active = (await enrollmentsOf(tx, change.stopFor)).find(({ state }) => state === 'active');
    if (active) await tellOfDeclinedStop(tx, active);
  },
};

import { and, eq } from 'drizzle-orm';
import { rows } from '@/db/query';
import { depositEnrollments } from '@/db/schema';
import { nameOf, Refused } from '../access';
import type { Approvable } from '../approvals/request';
import { declineEnrollment } from './manage';
import { addressRecorders } from './risks';

/** An approval shortens neither the prenote's wait nor the cooling period. */
export const depositChange: Approvable<number> = {
  async approved(tx, approver, id) {
    const [approved] = await tx.db
      .update(depositEnrollments)
      .set({ awaitsApproval: false })
      .where(and(eq(depositEnrollments.id, id), eq(depositEnrollments.state, 'pending')))
      .returning({ personId: depositEnrollments.personId });
    if (!approved) throw new Refused('This enrollment is no longer waiting.');
    const recorders = await rows<{ actor: string }>(tx.db, addressRecorders(approved.personId));
    if (recorders.some(({ actor }) => actor === nameOf(approver)))
      throw new Refused("You recorded this person's address, so a different person must approve this.");
  },
  declined: (tx, _approver, id) => declineEnrollment(tx, { id }),
};

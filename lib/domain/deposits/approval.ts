import { and, eq } from 'drizzle-orm';
import { depositEnrollments } from '@/db/schema';
import { Refused } from '../access';
import type { Approvable } from '../approvals/request';
import { declineEnrollment } from './manage';

/** An approval shortens neither the prenote's wait nor the cooling period. */
export const depositChange: Approvable<number> = {
  async approved(tx, _approver, id) {
    const approved = await tx.db
      .update(depositEnrollments)
      .set({ awaitsApproval: false })
      .where(and(eq(depositEnrollments.id, id), eq(depositEnrollments.state, 'pending')))
      .returning({ id: depositEnrollments.id });
    if (approved.length === 0) throw new Refused('This enrollment is no longer waiting.');
  },
  declined: (tx, _approver, id) => declineEnrollment(tx, { id }),
};

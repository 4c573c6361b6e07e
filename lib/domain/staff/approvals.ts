/** What has been asked for on a person's behalf, and how it was decided. */
import { desc, eq } from 'drizzle-orm';
import { approvals } from '@/db/schema';
import { permit, seenPersonId } from '../access';
import type { Approval } from '../approvals/request';
import type { Context } from '../context';
import type { Opened } from './opening';

/** Without its summary, which is for the approver and may name an employer or an address that is masked here. */
export type AskedApproval = Pick<
  Approval,
  'id' | 'kind' | 'subject' | 'amount' | 'requestedBy' | 'requestedAt' | 'decision'
>;

/** Newest first. */
export function approvalsOf(ctx: Context, { actor }: Opened): Promise<AskedApproval[]> {
  permit(actor, 'see-work');
  const { id, kind, subject, amount, requestedBy, requestedAt, decision } = approvals;
  return ctx.db
    .select({ id, kind, subject, amount, requestedBy, requestedAt, decision })
    .from(approvals)
    .where(eq(approvals.personId, seenPersonId(actor)))
    .orderBy(desc(id));
}

import { and, eq, isNull } from 'drizzle-orm';
import { approvals } from '@/db/schema';
import type { Context } from '../context';
import type { Approval } from './request';

export async function awaitsApproval(
  ctx: Context,
  { kind, subject }: Pick<Approval, 'kind' | 'subject'>,
): Promise<boolean> {
  const undecided = and(eq(approvals.kind, kind), eq(approvals.subject, subject), isNull(approvals.decision));
  return (await ctx.db.$count(approvals, undecided)) > 0;
}

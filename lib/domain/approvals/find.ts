/** Approvals as they are shown: without the sealed data that carries them out. The caller checks who is asking. */
import { and, desc, eq, sql, type SQL } from 'drizzle-orm';
import { approvals, orders, paymentLines, workItems } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { Context } from '../context';
import { isPosted } from '../corrections/change';
import { HELD } from '../payments/transitions';
import type { WorkItem } from '../work/items';
import type { Approval } from './request';

export type ShownApproval = Omit<Approval, 'data'> & { itemId: number };

export const APPROVAL_TITLES: Record<Approval['kind'], string> = {
  'direct-deposit': 'Direct deposit change',
  'stop-or-void': 'Stop or void',
  refund: 'Refund',
  correction: 'Correction of a misapplied payment',
  'state-account': "Change to another state's account",
  'send-again': 'Second delivery of a bank file',
  address: 'New address for checks',
  supervisor: 'New supervisor',
};

function approvalIdOf(item: Pick<WorkItem, 'subject'>): number {
  return Number(item.subject.split(':')[1]);
}

async function find(ctx: Context, which: SQL): Promise<ShownApproval[]> {
  const found = await ctx.db
    .select({ approval: approvals, itemId: workItems.id })
    .from(approvals)
    .innerJoin(
      workItems,
      and(eq(workItems.kind, 'approval'), eq(workItems.subject, sql`'approval:' || ${approvals.id}`)),
    )
    .where(which)
    .orderBy(desc(approvals.id));
  return found.map(({ approval: { data, ...approval }, itemId }) => ({ ...approval, itemId }));
}

export async function findApproval(ctx: Context, id: number): Promise<ShownApproval | undefined> {
  return (await find(ctx, eq(approvals.id, id)))[0];
}

export async function approvalOf(ctx: Context, item: Pick<WorkItem, 'subject'>): Promise<ShownApproval> {
  return must(await findApproval(ctx, approvalIdOf(item)), "the item's approval");
}

/** A refund or a correction is worded when it is asked for, and its money may move on before anyone decides. */
export async function moneyNow(ctx: Context, { subject, decision }: ShownApproval): Promise<string | null> {
  const lineId = /^line:(\d+)$/.exec(subject)?.[1];
  if (!lineId || decision) return null;
  const [found] = await ctx.db
    .select({ line: paymentLines, order: orders })
    .from(paymentLines)
    .leftJoin(orders, eq(orders.id, paymentLines.orderId))
    .where(eq(paymentLines.id, Number(lineId)));
  const { line, order } = must(found, "the approval's line");
  const whose = order ? `for case ${order.caseNumber}, order ${order.orderNumber}` : 'as unidentified';
  if (isPosted(line))
    return `The state has this money ${whose}, and may have paid it out. Approving tells the state to reverse it.`;
  if (line.posting === 'waiting')
    return `This money goes to the state ${whose}, unless this is approved before the close.`;
  if (line.posting === 'expected' || HELD.some((state) => state === line.posting)) return null;
  return 'This money has since been moved, returned or refunded. Decline this request.';
}

/** Newest first. */
export function approvalsAbout(ctx: Context, subject: string): Promise<ShownApproval[]> {
  return find(ctx, eq(approvals.subject, subject));
}

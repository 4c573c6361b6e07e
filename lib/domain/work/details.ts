import { asc, eq, sql } from 'drizzle-orm';
import { first } from '@/db/query';
import { payments, workNotes } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { Denied, nameOf, permit, type Actor } from '../access';
import { approvalOf, approvalsAbout, moneyNow, type ShownApproval } from '../approvals/find';
import type { Context } from '../context';
import type { Line, Payment } from '../payments/transitions';
import { TRACKING_NUMBER } from '../posting/lines';
import { suggestOrders, type Suggestion } from '../receipts/suggestions';
import { auditItem } from './audit';
import { findWorkItem, type WorkItem } from './items';
import { kindsSeenBy } from './kinds';
import { maskRecord } from './masking';
import { MASK, maskedFor, withoutColleagues, withoutSender } from './protected';
import { trailOf, type TrailLine } from './trail';

export interface HeldLine extends Pick<Line, 'doubt' | 'claimedCase' | 'claimedName' | 'rejection'> {
  trackingNumber: string;
  payDate: Day | null;
  /** The order that it has been given to, if any. */
  caseNumber: string | null;
  orderNumber: string | null;
}

export interface WorkDetails extends WorkItem {
  payment:
    | (Pick<Payment, 'confirmation' | 'senderName' | 'method' | 'amount' | 'collectedOn'> & { hasSender: boolean })
    | null;
  line: HeldLine | null;
  trail: TrailLine[];
  /** The protected people who must be unmasked before the sender, the confirmation number and the record are shown. */
  maskedFor: string[];
  /** The bank's or the lockbox's record, with SSNs and account numbers masked. */
  record: string | null;
  suggestions: Suggestion[];
  /** What an item of the kind `approval` asks for. */
  approval: ShownApproval | null;
  /** Where the money of an undecided refund or correction is, unless it is simply waiting for the decision. */
  moneyNow: string | null;
  /** What a second person has been asked to allow for this item's money. */
  requests: ShownApproval[];
  notes: { author: string; text: string; at: Date }[];
}

export async function workDetails(ctx: Context, actor: Actor, id: number): Promise<WorkDetails> {
  permit(actor, 'see-work');
  const { record: own, ...item } = await findWorkItem(ctx, id);
  const approval = item.kind === 'approval' ? await approvalOf(ctx, item) : null;
  if (!kindsSeenBy(actor).includes(item.kind) && approval?.requestedBy !== nameOf(actor))
    throw new Denied('Not allowed to see this kind of work');

  const [payment] = item.paymentId ? await ctx.db.select().from(payments).where(eq(payments.id, item.paymentId)) : [];
  // Those who answer parents have no need of the bank's records.
  const record = kindsSeenBy(actor).includes('unidentified') ? (own ?? payment?.record) : null;
  const suggestions = item.lineId !== null && !item.resolvedAt ? await suggestOrders(ctx, item.lineId) : [];
  const hidden = payment ? await maskedFor(ctx, actor, item, payment) : [];
  const masked = hidden.length > 0;
  await auditItem(ctx, actor, 'viewed-work-item', item, suggestions);
  return {
    ...item,
    summary: payment && masked ? withoutSender(item.summary, payment) : item.summary,
    maskedFor: hidden,
    payment: payment
      ? {
          confirmation: masked ? MASK : payment.confirmation,
          senderName: masked ? MASK : payment.senderName,
          method: payment.method,
          amount: payment.amount,
          collectedOn: payment.collectedOn,
          hasSender: payment.senderKey !== null,
        }
      : null,
    line: item.lineId === null ? null : await heldLine(ctx, item.lineId),
    trail: await trailOf(ctx, item),
    record:
      record && !masked
        ? await withoutColleagues(ctx, actor, item, maskRecord(ctx.keys.open('record', record).toString()))
        : null,
    suggestions,
    approval,
    moneyNow: approval && (await moneyNow(ctx, approval)),
    requests: item.lineId === null ? [] : await approvalsAbout(ctx, item.subject),
    notes: await ctx.db
      .select({ author: workNotes.author, text: workNotes.text, at: workNotes.at })
      .from(workNotes)
      .where(eq(workNotes.itemId, id))
      .orderBy(asc(workNotes.id)),
  };
}

async function heldLine(ctx: Context, lineId: number): Promise<HeldLine | null> {
  const query = sql`
    select ${TRACKING_NUMBER} as tracking_number, l.doubt, l.claimed_case, l.claimed_name, l.rejection, l.pay_date,
      o.case_number, o.order_number
    from payment_lines l left join orders o on o.id = l.order_id where l.id = ${lineId}`;
  return (await first<HeldLine>(ctx.db, query)) ?? null;
}

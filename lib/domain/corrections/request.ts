/** Asking for a refund, or for a misapplied payment to be corrected. Nothing moves until a different person approves. */
import { and, asc, eq, inArray, notExists, or } from 'drizzle-orm';
import { bankAccounts, corrections, orders, paymentLines, payments, people } from '@/db/schema';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars, subtract, type Cents } from '@/lib/base/money';
import { may, ownPersonId, permit, Refused, type Actor } from '../access';
import { requestApproval, type Approval } from '../approvals/request';
import { inTransaction, type Context, type Tx } from '../context';
import type { Share } from '../payments/replace-line';
import type { Line, Payment } from '../payments/transitions';
import { sharesOf, type Decision } from '../receipts/research';
import { wordsFrom } from '../staff/words';
import { isChangeable, isCollected, isPosted, lockChangeable, type Change } from './change';
import { refundMethodOf, wayBackFor, type RefundMethod } from './refunds';

export interface CorrectableLine {
  lineId: number;
  caseNumber: string | null;
  orderNumber: string | null;
  amount: Cents;
  /** The state has it, so a change waits for the next close. */
  posted: boolean;
  refundable: boolean;
  refundBy: RefundMethod;
}

/** Those who work the queues may ask about any line; an agent, only about those of the person whom they have verified. */
function payerInReach(actor: Actor, verified: boolean): string | null {
  permit(actor, 'request-approval');
  const serving = actor.kind === 'staff' ? actor.serving : undefined;
  if (!may(actor, 'resolve-work') && (verified || !serving)) return ownPersonId(actor);
  return serving?.personId ?? null;
}

export async function correctableLines(ctx: Context, actor: Actor, confirmation: string): Promise<CorrectableLine[]> {
  const payerId = payerInReach(actor, false);
  const found = await ctx.db
    .select({ line: paymentLines, payment: payments, order: orders, account: bankAccounts })
    .from(payments)
    .innerJoin(paymentLines, eq(paymentLines.paymentId, payments.id))
    .leftJoin(orders, eq(orders.id, paymentLines.orderId))
    .leftJoin(bankAccounts, eq(bankAccounts.id, payments.bankAccountId))
    .where(
      and(
        eq(payments.confirmation, confirmation),
        payerId === null ? undefined : eq(paymentLines.payerId, payerId),
        notExists(ctx.db.select().from(corrections).where(eq(corrections.lineId, paymentLines.id))),
      ),
    )
    .orderBy(asc(paymentLines.id));
  return found
    .filter(({ line, payment }) => line.amount > 0 && isChangeable(line, payment))
    .map(({ line, payment, order, account }) => ({
      lineId: line.id,
      caseNumber: order?.caseNumber ?? null,
      orderNumber: order?.orderNumber ?? null,
      amount: line.amount,
      posted: isPosted(line),
      refundable: isCollected(line, payment),
      refundBy: refundMethodOf(payment, account),
    }));
}

/** Without an amount, the whole line. A fee that the payer was charged is not refunded. */
export function requestRefund(
  ctx: Context,
  actor: Actor,
  request: { lineId: number; amount?: Cents; reason: string },
): Promise<number> {
  return ask(ctx, actor, 'refund', request, async (tx, line, payment) => {
    const amount = request.amount ?? line.amount;
    if (!isCollected(line, payment))
      throw new Refused('This money has not reached us. Cancel the payment, or wait until it settles.');
    if (line.doubt === 'repeated-entry') throw new Refused('This money may never have come. Ask the bank first.');
    if (amount <= 0 || amount > line.amount)
      throw new Refused(`Give an amount above zero, and at most ${formatDollars(line.amount)}.`, 'amount');
    if (
      amount < line.amount &&
      (line.orderId === null || line.costRecovery > 0 || ['research', 'rejected'].includes(line.posting))
    )
      throw new Refused('This money can be refunded only whole.', 'amount');
    if (line.costRecovery === line.amount)
      throw new Refused('The sending state kept all of this, so there is nothing to refund.');

    const { method, account } = await wayBackFor(tx, payment);
    const how = { card: 'to the card', ach: `to the account ending ${account?.lastFour}`, check: 'by check' }[method];
    const cash = subtract(amount, line.costRecovery);
    return {
      amount: cash,
      shares: amount < line.amount ? [{ orderId: line.orderId, amount: subtract(line.amount, amount) }] : [],
      what: `Refund ${formatDollars(cash)} to ${(await hidesSender(tx, line, payment)) ? 'the sender' : payment.senderName}, ${how}`,
    };
  });
}

export function requestCorrection(
  ctx: Context,
  actor: Actor,
  request: { lineId: number; shares: Decision['shares']; reason: string },
): Promise<number> {
  return ask(ctx, actor, 'correction', request, async (tx, line, payment) => {
    const shares = await sharesOf(tx, line, request.shares);
    if (shares.every((share) => share.orderId === line.orderId))
      throw new Refused('The money is on that order already.', 'caseNumber');
    const named = await tx.db
      .select()
      .from(orders)
      .where(
        inArray(
          orders.id,
          shares.map((share) => share.orderId),
        ),
      );
    if (payment.personId !== null && named.some((order) => order.payerId !== payment.personId))
      throw new Refused("A parent's own payment can go only to their own orders. Ask for a refund instead.");
    const parts = shares.map(({ orderId, amount }) => {
      const order = named.find(({ id }) => id === orderId);
      return `${formatDollars(amount)} to ${order?.caseNumber}/${order?.orderNumber}${order?.status === 'closed' ? ' (closed)' : ''}`;
    });
    return { amount: line.amount, shares, what: `Move ${parts.join(' and ')}` };
  });
}

/**
 * A summary goes unmasked into the audit log and the queues, so it must not lead to a protected payer's employer: by
 * name, or by the confirmation number, a search for which finds them.
 */
async function hidesSender(tx: Tx, line: Line, payment: Payment, shares: Share[] = []): Promise<boolean> {
  if (payment.personId !== null) return false;
  const orderIds = shares.flatMap(({ orderId }) => orderId ?? []);
  const movedTo = tx.db.select({ id: orders.payerId }).from(orders).where(inArray(orders.id, orderIds));
  const concerned = or(inArray(people.id, movedTo), line.payerId === null ? undefined : eq(people.id, line.payerId));
  return (await tx.db.$count(people, and(eq(people.protected, true), concerned))) > 0;
}

/** Asking holds nothing, so a close may post the line before the approver reads this. */
function postingWarning(line: Line): string {
  const outcome = 'the state will be told to reverse it, and may have paid it out. ';
  if (isPosted(line)) return `It is posted, so ${outcome}`;
  return ['waiting', 'expected'].includes(line.posting)
    ? `If a close has posted it since this was asked, ${outcome}`
    : '';
}

async function ask(
  ctx: Context,
  actor: Actor,
  kind: Approval['kind'],
  { lineId, reason }: { lineId: number; reason: string },
  plan: (tx: Tx, line: Line, payment: Payment) => Promise<{ amount: Cents; shares: Share[]; what: string }>,
): Promise<number> {
  const payerId = payerInReach(actor, true);
  const why = wordsFrom(reason, 'Give the reason, for whoever approves this.');
  return inTransaction(ctx, async (tx) => {
    const { line, payment } = await lockChangeable(tx, lineId);
    if (payerId !== null && line.payerId !== payerId)
      throw new Refused(`There is no line with tracking number ${lineId}.`);
    const { amount, shares, what } = await plan(tx, line, payment);
    const [order] = line.orderId === null ? [] : await tx.db.select().from(orders).where(eq(orders.id, line.orderId));
    const source = (await hidesSender(tx, line, payment, shares))
      ? `the line with tracking number ${lineId}`
      : `payment ${formatConfirmation(payment.confirmation)}`;
    const summary =
      `${what}, out of ${formatDollars(line.amount)} in ${source}` +
      `${order ? ` for ${order.caseNumber}/${order.orderNumber}` : ''}. ` +
      `${postingWarning(line)}Reason: ${why}`;
    const data: Change = { lineId, shares };
    return requestApproval(tx, actor, {
      kind,
      subject: `line:${lineId}`,
      summary,
      amount,
      personId: line.payerId,
      data,
    });
  });
}

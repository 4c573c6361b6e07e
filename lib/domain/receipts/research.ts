/** Money in suspense, and the ways out of it. */
import { and, eq, inArray, ne, sql } from 'drizzle-orm';
import { instant, lock } from '@/db/query';
import { orders, paymentLines, payments } from '@/db/schema';
import { addDays, instantOf, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { formatDollars, sum, type Cents } from '@/lib/base/money';
import { permit, Refused, SYSTEM, type Actor } from '../access';
import { businessDays } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { BOOKS } from '../ledger/accounts';
import { applyEvent } from '../payments/apply-event';
import type { OrderShare } from '../payments/create';
import { lockPayment } from '../payments/reversals';
import type { Line, Payment } from '../payments/transitions';
import { findWorkItem, type WorkItem } from '../work/items';
import { matchLines } from './matching';
import { applyRules, assignLine, teachRule } from './rules';

const IN_RESEARCH = sql`l.posting = 'research'`;

/** Looks again at every unmatched line, after the state has sent new people, cases or rosters. */
export async function retryResearch(tx: Tx): Promise<void> {
  await matchLines(tx, sql`${IN_RESEARCH} or (l.posting = 'expected' and p.collection in ('pending', 'submitted'))`);
  await applyEvent(tx, 'identified', sql`${IN_RESEARCH} and l.doubt is null`, { actor: SYSTEM });
  await applyRules(tx);
}

/** What has been in research too long goes to the state flagged as unidentified, unless it may not exist or is owed back. */
export async function giveUpOldResearch(tx: Tx, actor: Actor, date: Day): Promise<void> {
  const lastDay = businessDays(tx).add(date, -tx.policy.research.unidentifiedAfterDays);
  const openedBefore = instant(instantOf(addDays(lastDay, 1), '00:00', tx.policy.timeZone));
  const old = sql`l.doubt not in ('repeated-entry', 'refund-failed') and exists (select from work_items w where w.line_id = l.id and w.resolved_at is null and w.opened_at < ${openedBefore})`;
  await applyEvent(tx, 'given-up', old, { actor, on: date });
}

export interface Decision {
  /** The order number may be left out when the case has one, and the amount when there is one share. */
  shares: { caseNumber: string; orderNumber?: string; amount?: Cents }[];
  /** Do the same when this sender says the same thing again. */
  remember: boolean;
}

/** The money that an open item holds, locked until the transaction ends. */
export async function heldBy(tx: Tx, itemId: number): Promise<{ item: WorkItem; line: Line; payment: Payment }> {
  await lock(tx.db, BOOKS);
  const { lineId, paymentId } = await findWorkItem(tx, itemId);
  if (lineId === null) throw new Refused(`Work item ${itemId} holds no money.`);
  const payment = await lockPayment(tx, must(paymentId, "the line's payment"));
  const item = await findWorkItem(tx, itemId);
  if (item.resolvedAt) throw new Refused(`Work item ${itemId} is already resolved.`);
  const [line] = await tx.db.select().from(paymentLines).where(eq(paymentLines.id, lineId));
  return { item, payment, line: must(line, 'the line') };
}

/** Posts unidentified, held or rejected money to one order or several. It keeps its collection date. */
export async function resolveToOrders(ctx: Context, actor: Actor, itemId: number, decision: Decision): Promise<void> {
  permit(actor, 'resolve-work');
  await inTransaction(ctx, async (tx) => {
    const { item, line, payment } = await heldBy(tx, itemId);
    const { senderKey } = payment;
    const shares = await sharesOf(tx, line, decision.shares);
    if (decision.remember) {
      if (senderKey === null || item.kind !== 'unidentified')
        throw new Refused('Only unidentified money from a named sender can teach a rule.');
      await teachRule(tx, actor, line, senderKey, shares);
    }
    await assignLine(tx, actor, line, shares);
  });
}

/** The orders that a person has named for a line's money, which must take all of it. */
export async function sharesOf(tx: Tx, line: Line, named: Decision['shares']): Promise<OrderShare[]> {
  const shares: OrderShare[] = [];
  for (const share of named) {
    if (named.length > 1 && (share.amount ?? 0) <= 0)
      throw new Refused('Give each share of a split an amount above zero.');
    shares.push({ orderId: await orderNamed(tx, share), amount: share.amount ?? line.amount });
  }
  const total = sum(shares.map((share) => share.amount));
  if (shares.length === 0 || total !== line.amount) {
    throw new Refused(`The shares come to ${formatDollars(total)}, and must come to ${formatDollars(line.amount)}.`);
  }
  await mustStayWithPayer(tx, line, shares);
  return shares;
}

/** So that a slip in a case number cannot give what a parent paid from their own account to another family. */
async function mustStayWithPayer(tx: Tx, line: Line, shares: OrderShare[]): Promise<void> {
  const movedTo = shares.map(({ orderId }) => orderId).filter((id) => id !== line.orderId);
  const [stranger] = await tx.db
    .select({ id: orders.id })
    .from(orders)
    .innerJoin(payments, eq(payments.id, line.paymentId))
    .where(and(inArray(orders.id, movedTo), ne(orders.payerId, payments.personId)));
  if (stranger) throw new Refused("A parent's own payment can go only to their own orders. Ask for a refund instead.");
}

export async function orderNamed(tx: Tx, { caseNumber, orderNumber }: Decision['shares'][number]): Promise<number> {
  const found = await tx.db
    .select()
    .from(orders)
    .where(and(eq(orders.caseNumber, caseNumber), orderNumber ? eq(orders.orderNumber, orderNumber) : undefined));
  const [order, another] = found;
  if (!order)
    throw new Refused(
      `The state has no case ${caseNumber}${orderNumber ? ` with order ${orderNumber}` : ''}. Check the number.`,
    );
  if (another) {
    throw new Refused(
      `Case ${caseNumber} has several orders. Name one of: ${found.map((each) => each.orderNumber).join(', ')}.`,
    );
  }
  return order.id;
}

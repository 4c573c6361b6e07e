/**
 * A person's decisions on items that hold money. Each rule takes the books' lock and then looks at the item again, so
 * of two people who decide at once, the second is refused.
 */
import { eq, inArray, sql } from 'drizzle-orm';
import { lock } from '@/db/query';
import { orders, paymentLines, payments, people } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { Cents } from '@/lib/base/money';
import { permit, Refused, type Actor } from '../access';
import { liftDebitLimit } from '../ach/debit-limits';
import { withdrawApproval } from '../approvals/request';
import { audit } from '../audit/record';
import { inTransaction, type Context, type Tx } from '../context';
import { requestRefund } from '../corrections/request';
import { BOOKS } from '../ledger/accounts';
import { applyToPayment, recordRefund } from '../receipts/money-back';
import { heldBy, resolveToOrders, sharesOf, type Decision } from '../receipts/research';
import { auditItem } from './audit';
import { findWorkItem, lockWorkItem, mustBeOpen } from './items';
import { mustBeWhole, raiseShortfall } from './shortfall';
import { staffWords } from './words';

export interface ReviewedShare extends Pick<typeof orders.$inferSelect, 'caseNumber' | 'orderNumber' | 'status'> {
  payerName: string;
  amount: Cents;
}

function audited(
  ctx: Context,
  actor: Actor,
  id: number,
  action: string,
  work: (tx: Tx) => Promise<void>,
): Promise<void> {
  return inTransaction(ctx, async (tx) => {
    await work(tx);
    await auditItem(tx, actor, action, await findWorkItem(tx, id));
  });
}

/** Whose orders these are, so that a slip in a case number is seen before the money goes. It changes nothing. */
export async function reviewPosting(
  ctx: Context,
  actor: Actor,
  id: number,
  named: Decision['shares'],
): Promise<ReviewedShare[]> {
  permit(actor, 'resolve-work');
  return inTransaction(ctx, async (tx) => {
    const item = await findWorkItem(tx, id);
    mustBeOpen(item);
    const [line] = await tx.db
      .select()
      .from(paymentLines)
      .where(eq(paymentLines.id, item.lineId ?? 0));
    if (!line) throw new Refused(`Work item ${id} holds no money.`);
    const shares = await sharesOf(tx, line, named);
    const { caseNumber, orderNumber, status } = orders;
    const found = await tx.db
      .select({
        id: orders.id,
        caseNumber,
        orderNumber,
        status,
        payerName: sql<string>`${people.firstName} || ' ' || ${people.lastName}`,
      })
      .from(orders)
      .innerJoin(people, eq(people.id, orders.payerId))
      .where(
        inArray(
          orders.id,
          shares.map(({ orderId }) => orderId),
        ),
      );
    await auditItem(tx, actor, 'viewed-work-item', item, found);
    return shares.map(({ orderId, amount }) => ({
      ...must(
        found.find((order) => order.id === orderId),
        'the order',
      ),
      amount,
    }));
  });
}

export function postItem(ctx: Context, actor: Actor, id: number, decision: Decision): Promise<void> {
  return audited(ctx, actor, id, 'posted-held-money', async (tx) => {
    permit(actor, 'resolve-work');
    const { item, line, payment } = await heldBy(tx, id);
    await mustBeWhole(tx, line, payment);
    await resolveToOrders(tx, actor, id, decision);
    await raiseShortfall(tx, line, payment);
    for (const kind of ['refund', 'correction'] as const)
      await withdrawApproval(tx, actor, { kind, subject: item.subject }, 'The money was posted instead.');
  });
}

/** The item stays open until a second person approves. Gives the approval's id. */
export async function returnMoney(ctx: Context, actor: Actor, id: number, typed: string): Promise<number> {
  permit(actor, 'resolve-work');
  const reason = staffWords(typed, 'Say why the money is going back.');
  return inTransaction(ctx, async (tx) => requestRefund(tx, actor, { lineId: (await heldBy(tx, id)).line.id, reason }));
}

/** For money that has gone back already, or never came. */
export function recordGoneBack(ctx: Context, actor: Actor, id: number, part?: Cents): Promise<void> {
  return audited(ctx, actor, id, 'recorded-money-gone-back', async (tx) => {
    permit(actor, 'resolve-work');
    const { line, payment } = await heldBy(tx, id);
    await recordRefund(tx, actor, id, part);
    await raiseShortfall(tx, line, payment);
  });
}

export function applyItem(ctx: Context, actor: Actor, id: number, typed: string): Promise<void> {
  const confirmation = typed.replace(/\D/g, '');
  return inTransaction(ctx, async (tx) => {
    // Closing the item with a note takes only its own lock.
    await lock(tx.db, BOOKS);
    await lockWorkItem(tx, actor, id);
    await applyToPayment(tx, actor, id, confirmation);
    const [payment] = await tx.db.select().from(payments).where(eq(payments.confirmation, confirmation));
    await auditItem(tx, actor, 'reversed-payment', { ...(await findWorkItem(tx, id)), paymentId: payment?.id ?? null });
  });
}

export async function liftLimit(ctx: Context, actor: Actor, id: number): Promise<void> {
  permit(actor, 'lift-limits');
  await inTransaction(ctx, async (tx) => {
    const item = await lockWorkItem(tx, actor, id);
    mustBeOpen(item);
    if (item.kind !== 'cards-only') throw new Refused(`Work item ${id} is not about a limit to cards.`);
    const personId = item.subject.replace('person:', '');
    await liftDebitLimit(tx, actor, personId);
    await audit(tx, actor, { action: 'lifted-debit-limit', personId });
  });
}

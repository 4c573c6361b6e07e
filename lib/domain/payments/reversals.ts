/** The one path for money that goes back: returned debits, senders' reversals, card refunds and disputes. */
import { and, eq, inArray, isNull, ne, sql } from 'drizzle-orm';
import { ledgerEntries, paymentLines, payments, refunds, reversals } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { formatConfirmation } from '@/lib/base/identifiers';
import { cents, formatDollars, subtract, sum, ZERO, type Cents } from '@/lib/base/money';
import type { Actor } from '../access';
import { today } from '../business-days';
import type { Tx } from '../context';
import { openWorkItem, resolveSubject } from '../work/items';
import { applyEvent, paymentIs } from './apply-event';
import { replaceLine } from './replace-line';
import type { Line, Payment, Posting } from './transitions';

type Reversal = typeof reversals.$inferSelect;

export interface MoneyBack {
  /** The same key is counted once. */
  key: string;
  paymentId: number;
  /** A Nacha return code, or REVERSAL, REFUND or CHARGEBACK. */
  reason: string;
  /** The cash that went back, with any of the fee. */
  total: Cents;
  /** The line in suspense whose money it was, when a person has said. */
  lineId?: number;
}

export async function lockPayment(tx: Tx, id: number): Promise<Payment> {
  const [payment] = await tx.db.select().from(payments).where(eq(payments.id, id)).for('no key update');
  return must(payment, `payment ${id}`);
}

export async function isReversed(tx: Tx, key: string): Promise<boolean> {
  return (await tx.db.$count(reversals, eq(reversals.key, key))) > 0;
}

/** Support that has gone back and has not been taken off any line. */
export async function unattributed(tx: Tx, payment: Payment): Promise<Cents> {
  const withdrawn = await linesIn(tx, payment, ['withdrawn', 'recalled', 'refunded']);
  return subtract(
    sum((await standing(tx, payment)).map((each) => each.amount)),
    sum(withdrawn.map((line) => line.amount)),
  );
}

function linesIn(tx: Tx, payment: Payment, states: Posting[]): Promise<Line[]> {
  return tx.db
    .select()
    .from(paymentLines)
    .where(and(eq(paymentLines.paymentId, payment.id), inArray(paymentLines.posting, states)));
}

export async function reversePayment(tx: Tx, actor: Actor, back: MoneyBack): Promise<void> {
  const payment = await lockPayment(tx, back.paymentId);
  if (payment.collectedOn === null) {
    await applyEvent(tx, 'failed', paymentIs(payment.id), { actor, reason: back.reason });
    // No money has moved, but the key must still be remembered.
    const { key, paymentId, reason } = back;
    await tx.db
      .insert(reversals)
      .values({ key, paymentId, reason, amount: ZERO, fee: ZERO, on: today(tx) })
      .onConflictDoNothing();
    return;
  }

  const [refund] = await tx.db.select().from(refunds).where(eq(refunds.key, back.key));
  const lineId = refund?.lineId ?? back.lineId;
  const [reversal] = await tx.db
    .insert(reversals)
    .values({
      key: back.key,
      paymentId: payment.id,
      reason: back.reason,
      ...(await partsOf(tx, payment, back.total, lineId)),
      on: today(tx),
    })
    .onConflictDoNothing()
    .returning();
  if (!reversal) return;
  await book(tx, payment, reversal, 'reversed');
  if (refund) await tx.db.update(refunds).set({ state: 'paid' }).where(eq(refunds.id, refund.id));
  if (lineId) await applyEvent(tx, refund ? 'refunded' : 'withdrawn', sql`l.id = ${lineId}`, { actor });
  await followMoney(tx, actor, payment, reversal.reason);
}

/**
 * Cash goes back from the support first, and from the fee only beyond that. What another state kept goes with its
 * line, or with the last of the cash.
 */
async function partsOf(
  tx: Tx,
  payment: Payment,
  cash: Cents,
  lineId: number | undefined,
): Promise<Pick<Reversal, 'amount' | 'fee' | 'costRecovery'>> {
  const earlier = await standing(tx, payment);
  const left = (part: 'amount' | 'fee' | 'costRecovery'): Cents =>
    cents(Math.max(0, payment[part] - sum(earlier.map((each) => each[part]))));
  const beyondSupport = cash - (left('amount') - left('costRecovery'));
  const fee = cents(Math.max(0, Math.min(beyondSupport, left('fee'))));
  const [line] = lineId ? await tx.db.select().from(paymentLines).where(eq(paymentLines.id, lineId)) : [];
  const costRecovery = line?.costRecovery ?? (beyondSupport >= 0 ? left('costRecovery') : ZERO);
  return { amount: cents(cash - fee + costRecovery), fee, costRecovery };
}

/** A refund that did not arrive, or cannot be made, leaves its money in research. */
export async function failRefund(tx: Tx, actor: Actor, key: string): Promise<void> {
  const [refund] = await tx.db
    .update(refunds)
    .set({ state: 'failed' })
    .where(and(eq(refunds.key, key), ne(refunds.state, 'failed')))
    .returning();
  if (refund) await applyEvent(tx, 'refund-failed', sql`l.id = ${refund.lineId}`, { actor, doubt: 'refund-failed' });
}

/** The money has come back to us, as when a dispute is won. */
export async function undoReversal(
  tx: Tx,
  actor: Actor,
  { key, paymentId }: Omit<MoneyBack, 'total' | 'reason'>,
): Promise<void> {
  const payment = await lockPayment(tx, paymentId);
  const [reversal] = await tx.db
    .update(reversals)
    .set({ restoredOn: today(tx) })
    .where(and(eq(reversals.key, key), isNull(reversals.restoredOn)))
    .returning();
  if (!reversal) return;
  await book(tx, payment, reversal, 'restored');
  await followMoney(tx, actor, payment, reversal.reason);
  await failRefund(tx, actor, key);
}

function standing(tx: Tx, payment: Payment): Promise<Reversal[]> {
  return tx.db
    .select()
    .from(reversals)
    .where(and(eq(reversals.paymentId, payment.id), isNull(reversals.restoredOn)));
}

async function book(tx: Tx, payment: Payment, reversal: Reversal, event: 'reversed' | 'restored'): Promise<void> {
  const cash = payment.method === 'card' ? 'cards' : 'bank';
  for (const [debit, credit, amount] of [
    ['recoupment', cash, reversal.amount],
    ['fees', cash, reversal.fee],
    [cash, 'cost-recovery', reversal.costRecovery],
  ] as const) {
    if (amount === 0) continue;
    await tx.db.insert(ledgerEntries).values({
      event,
      ...(event === 'reversed' ? { debit, credit } : { debit: credit, credit: debit }),
      amount,
      effectiveOn: today(tx),
      recordedAt: tx.clock.now(),
      paymentId: payment.id,
      reversalId: reversal.id,
    });
  }
}

/**
 * A payment is returned while all of its support has gone back. Whose share a part was is for a person to say, and
 * until they have, none of the payment that is still here goes to the state.
 */
async function followMoney(tx: Tx, actor: Actor, payment: Payment, reason: string): Promise<void> {
  const reversed = await standing(tx, payment);
  const gone = sum(reversed.map((each) => each.amount));
  const whole = reversed.length > 0 && gone >= payment.amount;
  if (whole) {
    await applyEvent(tx, 'returned', paymentIs(payment.id), { actor, reason });
    await stopRefundCredits(tx, payment);
  } else if (payment.collection === 'returned' || reversed.length === 0) await restore(tx, actor, payment);

  const item = { kind: 'partial-reversal', subject: `payment:${payment.id}` } as const;
  const amount = whole ? subtract(gone, payment.amount) : await unattributed(tx, payment);
  if (amount <= 0) return resolveSubject(tx, actor, item, 'The payment and its lines agree again.');
  if ((await applyEvent(tx, 'held', paymentIs(payment.id), { actor, doubt: 'partly-reversed' })) > 0) return;
  await openWorkItem(tx, {
    ...item,
    amount,
    paymentId: payment.id,
    summary:
      `${formatDollars(gone)} went back on payment ${formatConfirmation(payment.confirmation)}, which was for ` +
      `${formatDollars(payment.amount)} of support. Agree with the state how to recover the difference.`,
  });
}

/** With the return itself, so that a close which is already under way cannot pay the money back a second time. */
async function stopRefundCredits(tx: Tx, payment: Payment): Promise<void> {
  await tx.db.execute(sql`
    update ach_entries e set send_on = null from refunds r join payment_lines l on l.id = r.line_id
    where l.payment_id = ${payment.id} and e.id = r.ach_entry_id and e.file_id is null`);
}

/** A tracking number is never used twice, so a line that the state has seen, and does not hold, is posted afresh. */
async function restore(tx: Tx, actor: Actor, payment: Payment): Promise<void> {
  for (const line of await linesIn(tx, payment, ['withdrawn', 'recalled'])) {
    if (line.postingFileId !== null)
      await replaceLine(tx, actor, line, [{ orderId: line.orderId, amount: line.amount }]);
  }
  await applyEvent(tx, 'restored', paymentIs(payment.id), { actor });
  const setAside = sql`l.payment_id = ${payment.id} and (l.posting = 'withdrawn' or l.doubt = 'partly-reversed')`;
  await applyEvent(tx, 'identified', setAside, { actor });
}

/** A correction and a refund are one change: a line's money goes to other orders, and any that is left goes back. */
import { eq, sql } from 'drizzle-orm';
import { idArray } from '@/db/query';
import { corrections, paymentLines } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { subtract, sum } from '@/lib/base/money';
import { Refused, type Actor } from '../access';
import type { Tx } from '../context';
import { applyEvent } from '../payments/apply-event';
import { replaceLine, type Share } from '../payments/replace-line';
import { lockPayment, unattributed } from '../payments/reversals';
import { HELD, type Line, type Payment } from '../payments/transitions';
import { beginRefund } from './refunds';

export interface Change {
  lineId: number;
  shares: Share[];
}

export function isPosted(line: Pick<Line, 'posting'>): boolean {
  return line.posting === 'sent' || line.posting === 'acknowledged';
}

/** We have the line's money, or the state does. */
export function isCollected(line: Pick<Line, 'posting'>, payment: Pick<Payment, 'collection'>): boolean {
  return payment.collection === 'received' && (isPosted(line) || HELD.some((state) => state === line.posting));
}

/** A debit or a credit that is still to settle can be corrected, though not refunded. */
export function isChangeable(line: Pick<Line, 'posting'>, payment: Pick<Payment, 'collection' | 'method'>): boolean {
  const coming = payment.method !== 'card' && ['pending', 'submitted'].includes(payment.collection);
  return isCollected(line, payment) || (coming && line.posting === 'expected');
}

export async function findLine(tx: Tx, id: number): Promise<Line | undefined> {
  return (await tx.db.select().from(paymentLines).where(eq(paymentLines.id, id)))[0];
}

/** The line, with its payment locked, if it can be changed. This is asked at the request, and again at the approval. */
export async function lockChangeable(tx: Tx, lineId: number): Promise<{ line: Line; payment: Payment }> {
  const found = await findLine(tx, lineId);
  if (!found) throw new Refused(`There is no line with tracking number ${lineId}.`);
  const payment = await lockPayment(tx, found.paymentId);
  const line = must(await findLine(tx, lineId), 'the line');
  if (!isChangeable(line, payment) || (await tx.db.$count(corrections, eq(corrections.lineId, lineId))) > 0)
    throw new Refused(
      'This money has since been moved, returned or refunded, or is about to be. Look at the payment again.',
    );
  if ((await unattributed(tx, payment)) > 0)
    throw new Refused('Part of this payment has already gone back. Settle its work item first.');
  return { line, payment };
}

/** For a line that the state does not hold: it never had it, has rejected it, or has been told to reverse it. */
export async function changeLine(tx: Tx, actor: Actor, line: Line, shares: Share[], on?: Day): Promise<void> {
  const refund = subtract(line.amount, sum(shares.map((share) => share.amount)));
  if (shares.length === 0 && line.posting !== 'recalled') return beginRefund(tx, actor, line.id);

  const parts = refund > 0 ? [...shares, { orderId: line.orderId, amount: refund }] : shares;
  const ids = must(await replaceLine(tx, actor, line, parts), "the line's replacements");
  if (refund > 0) await beginRefund(tx, actor, must(ids.pop(), 'the part to refund'));
  await applyEvent(tx, 'identified', sql`l.id = any(${idArray(ids)})`, { actor, on });
}

/** What a parent can do to a payment that is under way. */
import { and, eq } from 'drizzle-orm';
import { payments } from '@/db/schema';
import { ownPersonId, type Actor } from '../access';
import { callOffDebits } from '../ach/debits';
import { auditStaff } from '../audit/record';
import { inTransaction, type Context } from '../context';
import { paymentIs } from './apply-event';
import { syncCardPayment, type CardState } from './card';
import type { Payment } from './transitions';

export async function findOwnPayment(ctx: Context, actor: Actor, confirmation: string): Promise<Payment | undefined> {
  const personId = ownPersonId(actor);
  if (!/^\d{10}$/.test(confirmation)) return undefined;
  const [payment] = await ctx.db
    .select()
    .from(payments)
    .where(and(eq(payments.confirmation, confirmation), eq(payments.personId, personId)));
  return payment;
}

/** For a page that shows an unfinished card payment, so that it never waits on an event. Null for any other. */
export async function refreshCardPayment(ctx: Context, actor: Actor, confirmation: string): Promise<CardState | null> {
  const payment = await findOwnPayment(ctx, actor, confirmation);
  const unfinished = payment?.method === 'card' && ['pending', 'unknown'].includes(payment.collection);
  return unfinished ? syncCardPayment(ctx, payment.id) : null;
}

/** Cancels a debit that has not gone to the bank, or an unpaid card page. False when it is too late. */
export async function cancelPayment(ctx: Context, actor: Actor, confirmation: string): Promise<boolean> {
  const payment = await findOwnPayment(ctx, actor, confirmation);
  if (!payment) return false;
  if (payment.method === 'card') {
    await auditStaff(ctx, actor, 'ended-card-page', confirmation);
    await syncCardPayment(ctx, payment.id, { end: true, why: 'by-payer' });
  } else {
    await inTransaction(ctx, async (tx) => {
      if (await callOffDebits(tx, actor, paymentIs(payment.id), 'by-payer'))
        await auditStaff(tx, actor, 'cancelled-payment', confirmation);
    });
  }
  return (await findOwnPayment(ctx, actor, confirmation))?.collection === 'cancelled';
}

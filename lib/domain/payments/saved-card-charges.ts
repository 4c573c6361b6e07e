/**
 * Charges of a saved card, or of one keyed on a call. One that gets no answer is settled by asking, and is never sent
 * with another key.
 */
import { randomUUID } from 'node:crypto';
import { cardCheckouts } from '@/db/schema';
import { HOUR_MS, MINUTE_MS } from '@/lib/base/clock';
import { must } from '@/lib/base/failure';
import { cents } from '@/lib/base/money';
import type { ChargeRequest, ChargeState } from '@/lib/vendors/cards';
import { SYSTEM } from '../access';
import { inTransaction, type Context, type Tx } from '../context';
import { applyEvent, paymentIs } from './apply-event';
import { recordCharge } from './card-charge';
import type { Explanation } from './explanations';
import { lockPayment } from './reversals';
import { findCustomer, type SavedCard } from './saved-cards';
import type { Payment } from './transitions';

/** Far inside the 24 hours for which the processor remembers a key. */
const SEND_FOR_MS = 30 * MINUTE_MS;
/** By now no request is still on its way, so a charge that the processor does not have will never be made. */
const GIVE_UP_MS = HOUR_MS;

export async function prepareCharge(tx: Tx, payment: Payment, card: SavedCard): Promise<void> {
  const request = requestFor(
    payment,
    must(await findCustomer(tx, card.personId), "the card's customer"),
    card.methodId,
  );
  const { id: savedCardId, brand, lastFour } = card;
  await tx.db.insert(cardCheckouts).values({ paymentId: payment.id, request, savedCardId, brand, lastFour });
}

/** The card is not kept. The charge has a customer so that it can be found again if its answer is lost. */
export async function prepareTokenCharge(tx: Tx, payment: Payment, customerId: string, token: string): Promise<void> {
  const request = { ...requestFor(payment, customerId, token), byPhone: { moto: tx.policy.phoneLine.moto } };
  await tx.db.insert(cardCheckouts).values({ paymentId: payment.id, request });
}

function requestFor(payment: Payment, customerId: string, methodId: string): ChargeRequest {
  const amount = cents(payment.amount + payment.fee);
  return { idempotencyKey: randomUUID(), reference: payment.confirmation, customerId, methodId, amount };
}

/** False when it is not yet known how the charge stands. */
export async function syncSavedCharge(ctx: Context, payment: Payment, request: ChargeRequest): Promise<boolean> {
  const age = ctx.clock.now().getTime() - payment.createdAt.getTime();
  const unsettled = payment.collection === 'pending' || payment.collection === 'unknown';
  const sent = unsettled && age < SEND_FOR_MS ? await ctx.cards.chargeCard(request) : null;
  // Even a refusal may follow an earlier try that went through.
  const result = sent?.outcome === 'done' ? sent : await ctx.cards.findCharge(request);
  if (result.outcome !== 'done')
    ctx.log.warn({ paymentId: payment.id, reason: result.reason }, 'The card processor gave no answer');

  return inTransaction(ctx, async (tx) => {
    if (result.outcome === 'done' && result.value) await record(tx, payment.id, result.value);
    else if (result.outcome === 'done' && (sent?.outcome === 'refused' || age > GIVE_UP_MS))
      await fail(tx, payment.id, 'card-unavailable');
    else {
      await applyEvent(tx, 'timed-out', paymentIs(payment.id), { actor: SYSTEM });
      return false;
    }
    return true;
  });
}

async function record(tx: Tx, paymentId: number, state: ChargeState): Promise<void> {
  const payment = await lockPayment(tx, paymentId);
  if (state.status === 'paid') await recordCharge(tx, payment, state.charge);
  if (state.status === 'declined') await fail(tx, paymentId, 'card-declined');
  if (state.status === 'needs-authentication') await fail(tx, paymentId, 'card-needs-approval');
}

async function fail(tx: Tx, paymentId: number, reason: Explanation): Promise<void> {
  await applyEvent(tx, 'failed', paymentIs(paymentId), { actor: SYSTEM, reason });
}

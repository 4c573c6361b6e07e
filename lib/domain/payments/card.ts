/**
 * Card payments. The return page, the processor's events and the sweep all do the same thing: ask the processor how
 * the payment stands, and bring ours into line. So their order and number do not matter.
 */
import { randomUUID } from 'node:crypto';
import { and, eq, gt, lt, sql, type SQL } from 'drizzle-orm';
import { cardCheckouts, payments } from '@/db/schema';
import { HOUR_MS, later, MINUTE_MS } from '@/lib/base/clock';
import { must } from '@/lib/base/failure';
import { formatConfirmation } from '@/lib/base/identifiers';
import { translator } from '@/lib/messages';
import type { ChargeRequest, Checkout, CheckoutRequest, VendorResult } from '@/lib/vendors/cards';
import { SYSTEM } from '../access';
import { inTransaction, type Context, type Tx } from '../context';
import { openWorkItemOnce } from '../work/items';
import { applyEvent, paymentIs } from './apply-event';
import { recordCharge } from './card-charge';
import type { Explanation } from './explanations';
import { lockPayment } from './reversals';
import { syncSavedCharge } from './saved-card-charges';
import { sweepSavedCards } from './saved-cards';
import type { Payment } from './transitions';

const CHECKOUT_LIFE_MS = HOUR_MS;
/** By now the processor has ended a card page itself, whether or not it will say so. */
const PROCESSOR_LIMIT_MS = 25 * HOUR_MS;

/** A guest's page is ended after this many, so that it cannot be used to try stolen cards. */
const MOST_GUEST_DECLINES = 3;

export interface CardState {
  /** False when the processor could not be asked. */
  answered: boolean;
  /** Where the parent can still pay. */
  cardPage: string | null;
}

export async function prepareCheckout(
  tx: Tx,
  payment: Payment,
  urls: { paid: string; left: string },
  saveFor?: string,
): Promise<void> {
  const language = payment.language ?? 'en';
  const t = translator(language, 'payments');
  const request: CheckoutRequest = {
    idempotencyKey: randomUUID(),
    reference: payment.confirmation,
    items: [
      { name: t('support'), amount: payment.amount },
      { name: t('cardFee'), amount: payment.fee },
    ].filter((item) => item.amount > 0),
    language,
    successUrl: urls.paid,
    cancelUrl: urls.left,
    saveFor,
  };
  await tx.db.insert(cardCheckouts).values({ paymentId: payment.id, request });
}

/** With `end`, a checkout that is still open is expired, so that it can never be paid. `why` is what its payer is told. */
export async function syncCardPayment(
  ctx: Context,
  paymentId: number,
  { end = false, why = 'not-finished' }: { end?: boolean; why?: 'not-finished' | 'by-payer' } = {},
): Promise<CardState> {
  const [row] = await ctx.db
    .select({ checkout: cardCheckouts, payment: payments })
    .from(cardCheckouts)
    .innerJoin(payments, eq(payments.id, cardCheckouts.paymentId))
    .where(eq(cardCheckouts.paymentId, paymentId));
  const { checkout, payment } = must(row, `a checkout for payment ${paymentId}`);
  const { collection } = payment;
  if ('methodId' in (checkout.request as object)) {
    return { answered: await syncSavedCharge(ctx, payment, checkout.request as ChargeRequest), cardPage: null };
  }
  const worn = payment.channel === 'guest' && collection === 'pending' && (await isWorn(ctx, checkout.checkoutId));

  let result: VendorResult<Checkout>;
  if (checkout.checkoutId !== null) {
    result = await (end || worn
      ? ctx.cards.expireCheckout(checkout.checkoutId)
      : ctx.cards.getCheckout(checkout.checkoutId));
  } else if (collection !== 'pending' && collection !== 'unknown') {
    return { answered: true, cardPage: null };
  } else if (end) {
    return (await abandonUnopened(ctx, paymentId))
      ? { answered: true, cardPage: null }
      : syncCardPayment(ctx, paymentId, { end, why });
  } else {
    result = await ctx.cards.createCheckout(checkout.request as CheckoutRequest);
  }

  if (result.outcome === 'done') {
    const state = result.value;
    const reason = worn ? 'too-many-declines' : why;
    return { answered: true, cardPage: await inTransaction(ctx, (tx) => record(tx, paymentId, state, reason)) };
  }
  ctx.log.warn({ paymentId, reason: result.reason }, 'The card processor gave no answer');
  if (result.outcome === 'unknown')
    await inTransaction(ctx, (tx) => applyEvent(tx, 'timed-out', paymentIs(paymentId), { actor: SYSTEM }));
  else if (checkout.checkoutId === null) await abandonUnopened(ctx, paymentId);
  return { answered: false, cardPage: null };
}

async function isWorn(ctx: Context, checkoutId: string | null): Promise<boolean> {
  const declines = checkoutId === null ? null : await ctx.cards.countDeclines(checkoutId);
  return declines?.outcome === 'done' && declines.value >= MOST_GUEST_DECLINES;
}

/** A card page's address is given out only after its id is stored, so without an id nothing can have been charged. */
function abandonUnopened(ctx: Context, paymentId: number): Promise<boolean> {
  return inTransaction(ctx, async (tx) => {
    await lockPayment(tx, paymentId);
    const [checkout] = await tx.db.select().from(cardCheckouts).where(eq(cardCheckouts.paymentId, paymentId));
    if (checkout?.checkoutId) return false;
    await applyEvent(tx, 'abandoned', paymentIs(paymentId), { actor: SYSTEM, reason: 'card-unavailable' });
    return true;
  });
}

async function record(tx: Tx, paymentId: number, checkout: Checkout, reason: Explanation): Promise<string | null> {
  const payment = await lockPayment(tx, paymentId);
  await tx.db.update(cardCheckouts).set({ checkoutId: checkout.id }).where(eq(cardCheckouts.paymentId, paymentId));
  await applyEvent(tx, 'answered', paymentIs(paymentId), { actor: SYSTEM });
  if (checkout.status === 'paid') await recordCharge(tx, payment, checkout.charge);
  if (checkout.status === 'expired') {
    await applyEvent(tx, 'abandoned', paymentIs(paymentId), { actor: SYSTEM, reason });
  }
  const payable = payment.collection === 'pending' || payment.collection === 'unknown';
  return checkout.status === 'open' && payable ? checkout.url : null;
}

function unsettled(ctx: Context, which: SQL): Promise<Payment[]> {
  return ctx.db
    .select()
    .from(payments)
    .where(and(sql`${payments.collection} in ('pending', 'unknown')`, eq(payments.method, 'card'), which));
}

/** A guest may be the parent, so a guest's payment for them counts while it has no answer. */
export function openCheckouts(ctx: Context, personId: string): Promise<Payment[]> {
  const asGuest = sql`${payments.collection} = 'unknown'
    and exists (select from guest_payments g where g.payment_id = ${payments.id} and g.payer_id = ${personId})`;
  const payable = gt(payments.createdAt, later(ctx.clock.now(), -PROCESSOR_LIMIT_MS));
  return unsettled(ctx, sql`(${eq(payments.personId, personId)} or ${asGuest}) and ${payable}`);
}

export async function endOpenCheckouts(ctx: Context, personId: string, exceptKey?: string): Promise<void> {
  for (const payment of await openCheckouts(ctx, personId)) {
    if (payment.idempotencyKey !== exceptKey) await syncCardPayment(ctx, payment.id, { end: true });
  }
}

/** Settles the payments whose event never came, and ends the card pages that were left open. */
export async function sweepCardPayments(ctx: Context): Promise<void> {
  const now = ctx.clock.now();
  for (const payment of await unsettled(ctx, lt(payments.createdAt, later(now, -MINUTE_MS)))) {
    const { answered } = await syncCardPayment(ctx, payment.id, {
      end: payment.createdAt < later(now, -CHECKOUT_LIFE_MS),
    });
    if (answered || payment.createdAt > later(now, -2 * CHECKOUT_LIFE_MS)) continue;
    const summary = `The card processor will not say whether payment ${formatConfirmation(payment.confirmation)} was made. Check our keys, and look it up there.`;
    const item = {
      kind: 'card-mismatch',
      subject: `unanswered:${payment.id}`,
      paymentId: payment.id,
      summary,
    } as const;
    await inTransaction(ctx, (tx) => openWorkItemOnce(tx, item));
  }
  await sweepSavedCards(ctx);
}

/** What all calls to Stripe share. */
import type Stripe from 'stripe';
import type { CardCharge, VendorResult } from '../cards';
import { toCardCharge, toKeptCard } from './objects';

export const PAGE_SIZE = 100;
export const LOCALES = { en: 'en', es: 'es-419' } as const;
const MOST_REVERSALS = 10_000;

export async function readCharge(
  stripe: Stripe,
  intent: Stripe.PaymentIntent,
  charge: Stripe.Charge,
): Promise<CardCharge> {
  const filter = { charge: charge.id, limit: PAGE_SIZE };
  const [refunds, disputes] = await Promise.all([
    refundsOf(stripe, filter),
    stripe.disputes.list(filter).autoPagingToArray({ limit: MOST_REVERSALS }),
  ]);
  const kept = intent.setup_future_usage ? toKeptCard(expanded(intent.payment_method)) : undefined;
  return { ...toCardCharge(intent.id, charge, refunds, disputes), kept };
}

export function refundsOf(stripe: Stripe, filter: Stripe.RefundListParams): Promise<Stripe.Refund[]> {
  return stripe.refunds.list({ ...filter, limit: PAGE_SIZE }).autoPagingToArray({ limit: MOST_REVERSALS });
}

export function expanded<T extends object>(field: string | T | null | undefined): T | null {
  return typeof field === 'object' ? field : null;
}

/**
 * Only these prove that nothing was done. A time-out or a 500 may hide a success, a rate limit may have met the
 * second try of one, and a clash of idempotency keys means that some request with this key did arrive.
 */
const REFUSALS = ['StripeInvalidRequestError', 'StripeAuthenticationError', 'StripePermissionError', 'StripeCardError'];

export async function attempt<T>(call: () => Promise<T>): Promise<VendorResult<T>> {
  try {
    return { outcome: 'done', value: await call() };
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const refused = 'type' in error && REFUSALS.includes(String(error.type));
    return { outcome: refused ? 'refused' : 'unknown', reason: error.message };
  }
}

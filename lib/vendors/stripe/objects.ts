/** Stripe's charges, refunds, disputes and events in the product's terms. */
import type Stripe from 'stripe';
import { day, endOfMonth } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import type { CardCharge, CardEvent, CardReversal, KeptCard } from '../cards';

type Refund = Pick<Stripe.Refund, 'id' | 'amount' | 'reason' | 'status' | 'metadata'>;
type Dispute = Pick<Stripe.Dispute, 'id' | 'amount' | 'reason' | 'status'> & {
  balance_transactions: { amount: number }[];
};

/** The statuses that a dispute reaches only after the money has been taken from us. */
const CHARGEBACKS = ['needs_response', 'under_review', 'appeal_needs_response', 'appeal_under_review', 'lost', 'won'];

export function toCardCharge(
  paymentIntentId: string,
  charge: Stripe.Charge,
  refunds: Refund[],
  disputes: Dispute[],
): CardCharge {
  const card = charge.payment_method_details?.card;
  return {
    id: paymentIntentId,
    amount: cents(charge.amount_captured),
    chargedAt: new Date(charge.created * 1000),
    brand: card?.brand ?? 'unknown',
    funding: card?.funding ?? 'unknown',
    lastFour: card?.last4 ?? '',
    reversals: toReversals(refunds, disputes),
  };
}

export function toKeptCard(method: Stripe.PaymentMethod | null): KeptCard | undefined {
  if (!method?.card || !method.customer) return undefined;
  const { brand, last4, fingerprint, exp_month: month, exp_year: year } = method.card;
  const expiresOn = endOfMonth(day(`${year}-${String(month).padStart(2, '0')}-01`));
  return { methodId: method.id, fingerprint: fingerprint ?? method.id, brand, lastFour: last4, expiresOn };
}

/** Oldest first within each kind, from Stripe's lists, which are newest first. */
export function toReversals(refunds: Refund[], disputes: Dispute[]): CardReversal[] {
  return [...refunds.toReversed().flatMap(fromRefund), ...disputes.toReversed().flatMap(fromDispute)];
}

/** A refund can fail weeks after it succeeded, and then the money comes back to us. */
function fromRefund({ id, amount, reason, status, metadata }: Refund): CardReversal[] {
  const restored = status === 'failed' || status === 'canceled';
  if (status !== 'succeeded' && !restored) return [];
  return [
    { id: metadata?.key ?? id, kind: 'refund', amount: cents(amount), reason: reason ?? 'unspecified', restored },
  ];
}

/** For inquiries, prevented disputes and statuses yet to be invented, the balance says whether money moved. */
function fromDispute({ id, amount, reason, status, balance_transactions: moves }: Dispute): CardReversal[] {
  const known = CHARGEBACKS.includes(status);
  if (!known && !moves.some((move) => move.amount < 0)) return [];
  const restored = known ? status === 'won' : moves.reduce((net, move) => net + move.amount, 0) >= 0;
  return [{ id, kind: 'dispute', amount: cents(amount), reason, restored }];
}

interface EventSubject {
  object: string;
  id?: string;
  payment_intent?: string | null;
  client_reference_id?: string | null;
  metadata?: Record<string, string> | null;
}

export function toCardEvent(event: Stripe.Event): CardEvent {
  // Events never carry expanded objects, so a link is always an id.
  const subject = event.data.object as EventSubject;
  return {
    id: event.id,
    type: event.type,
    checkoutId: subject.object === 'checkout.session' ? (subject.id ?? null) : null,
    chargeId: (subject.object === 'payment_intent' ? subject.id : subject.payment_intent) ?? null,
    reference: subject.client_reference_id ?? subject.metadata?.reference ?? null,
  };
}

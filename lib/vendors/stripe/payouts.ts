/** What Stripe has paid to the bank, and what each payout was made of. */
import type Stripe from 'stripe';
import { dayAt, instantOf } from '@/lib/base/day';
import { cents, ZERO } from '@/lib/base/money';
import type { CardProcessor, Payout, PayoutItem } from '../cards';
import { attempt, expanded, PAGE_SIZE } from './calls';

/** Fees that Stripe takes by themselves, and not out of a charge. */
const FEES = ['stripe_fee', 'stripe_fx_fee', 'tax_fee'];

export function payoutCalls(stripe: () => Stripe): Pick<CardProcessor, 'listPayouts' | 'listPayoutItems'> {
  return {
    listPayouts: (since) =>
      attempt(async () => {
        const from = instantOf(since, '00:00', 'UTC').getTime() / 1000;
        const payouts: Payout[] = [];
        for await (const payout of stripe().payouts.list({
          status: 'paid',
          arrival_date: { gte: from },
          limit: PAGE_SIZE,
        })) {
          // Stripe itemizes only automatic payouts, and only once it has reconciled them itself.
          if (payout.reconciliation_status !== 'completed') continue;
          payouts.push({
            id: payout.id,
            arrivedOn: dayAt(new Date(payout.arrival_date * 1000), 'UTC'),
            net: cents(payout.amount),
          });
        }
        return payouts.reverse();
      }),

    listPayoutItems: (payout) =>
      attempt(async () => {
        const items: PayoutItem[] = [];
        for await (const move of stripe().balanceTransactions.list({
          payout,
          expand: ['data.source'],
          limit: PAGE_SIZE,
        })) {
          if (expanded(move.source)?.id !== payout) items.push(toPayoutItem(move));
        }
        return items;
      }),
  };
}

function toPayoutItem({ id, type, amount, fee, source }: Stripe.BalanceTransaction): PayoutItem {
  if (FEES.includes(type)) return { id, type, chargeId: null, gross: ZERO, fee: cents(fee - amount) };
  const cause = expanded(source);
  const intent = cause && 'payment_intent' in cause ? cause.payment_intent : null;
  return { id, type, chargeId: typeof intent === 'string' ? intent : null, gross: cents(amount), fee: cents(fee) };
}

/** Card payments through Stripe's hosted Checkout. */
import { createRequire } from 'node:module';
import type Stripe from 'stripe';
import type { CardProcessor, Checkout } from '../cards';
import { attempt, expanded, LOCALES, PAGE_SIZE, readCharge, refundsOf } from './calls';
import { toCardEvent } from './objects';
import { payoutCalls } from './payouts';
import { savedCardCalls } from './saved-cards';

export interface StripeOptions {
  secretKey: string;
  webhookSecret: string;
  /** Somewhere other than Stripe's own address, such as the simulator. */
  apiUrl?: string;
  /** For each request. One that gets no answer is sent once more. */
  timeoutMs?: number;
}

const TIMEOUT_MS = 10_000;
const SIGNATURE_TOLERANCE_SECONDS = 300;

export function stripeProcessor(options: StripeOptions): CardProcessor {
  let client: Stripe | undefined;
  const stripe = (): Stripe => (client ??= connect(options));

  return {
    ...savedCardCalls(stripe),
    ...payoutCalls(stripe),

    createCheckout: (request) =>
      attempt(async () => {
        const session = await stripe().checkout.sessions.create(
          {
            mode: 'payment',
            submit_type: 'pay',
            allowed_payment_method_types: ['card'],
            adaptive_pricing: { enabled: false },
            client_reference_id: request.reference,
            customer: request.saveFor,
            payment_intent_data: {
              metadata: { reference: request.reference },
              setup_future_usage: request.saveFor ? 'off_session' : undefined,
            },
            line_items: request.items.map(({ name, amount }) => ({
              quantity: 1,
              price_data: { currency: 'usd', unit_amount: amount, product_data: { name } },
            })),
            locale: LOCALES[request.language],
            success_url: request.successUrl,
            cancel_url: request.cancelUrl,
          },
          { idempotencyKey: request.idempotencyKey },
        );
        if (session.lastResponse.headers['idempotent-replayed'] !== 'true') return toCheckout(stripe(), session);
        // A replay is the first answer again, which says "open" even if the payer has paid since.
        return fetchCheckout(stripe(), session.id).catch((cause: unknown) => {
          throw new Error(`Checkout ${session.id} exists but could not be read`, { cause });
        });
      }),

    getCheckout: (id) => attempt(() => fetchCheckout(stripe(), id)),

    async expireCheckout(id) {
      const expired = await attempt(async () => toCheckout(stripe(), await stripe().checkout.sessions.expire(id)));
      if (expired.outcome === 'done') return expired;
      // Stripe refuses to expire a session that has ended, and the error does not say how it ended.
      const current = await attempt(() => fetchCheckout(stripe(), id));
      return current.outcome === 'done' && current.value.status === 'open' ? expired : current;
    },

    countDeclines: (id) =>
      attempt(async () => {
        const { payment_intent: intentId } = await stripe().checkout.sessions.retrieve(id);
        if (typeof intentId !== 'string') return 0;
        const charges = await stripe().charges.list({ payment_intent: intentId, limit: PAGE_SIZE });
        return charges.data.filter((charge) => charge.status === 'failed').length;
      }),

    refund: ({ key, chargeId, amount }) =>
      attempt(async () => {
        // Stripe forgets an idempotency key after a day. Failing to look is no proof that there is no refund.
        const earlier = await refundsOf(stripe(), { payment_intent: chargeId }).catch((cause: unknown) => {
          throw new Error(`The refunds of ${chargeId} could not be read`, { cause });
        });
        if (earlier.some((refund) => refund.metadata?.key === key)) return null;
        await stripe().refunds.create({ payment_intent: chargeId, amount, metadata: { key } }, { idempotencyKey: key });
        return null;
      }),

    readEvent(rawBody, signature) {
      if (!signature) return null;
      const { webhooks } = stripe();
      let event: Stripe.Event;
      try {
        event = webhooks.constructEvent(rawBody, signature, options.webhookSecret, SIGNATURE_TOLERANCE_SECONDS);
      } catch {
        // Not only StripeSignatureVerificationError: a header with an empty signature raises a plain Error.
        return null;
      }
      return toCardEvent(event);
    },
  };
}

/** The SDK is slow to load, so it waits for its first use; `readEvent` is synchronous, which rules out `import()`. */
export function connect({ secretKey, apiUrl, timeoutMs = TIMEOUT_MS }: StripeOptions): Stripe {
  const Client = createRequire(import.meta.url)('stripe') as typeof Stripe;
  return new Client(secretKey, {
    timeout: timeoutMs,
    maxNetworkRetries: 1,
    telemetry: false,
    ...(apiUrl === undefined ? {} : address(new URL(apiUrl))),
  });
}

function address({ protocol, hostname, port }: URL): { protocol: 'http' | 'https'; host: string; port: string } {
  return protocol === 'http:'
    ? { protocol: 'http', host: hostname, port: port || '80' }
    : { protocol: 'https', host: hostname, port: port || '443' };
}

async function fetchCheckout(stripe: Stripe, id: string): Promise<Checkout> {
  const session = await stripe.checkout.sessions.retrieve(id, {
    expand: ['payment_intent.latest_charge', 'payment_intent.payment_method'],
  });
  return toCheckout(stripe, session);
}

async function toCheckout(stripe: Stripe, session: Stripe.Checkout.Session): Promise<Checkout> {
  const { id, status, url } = session;
  if (status === 'open' && url) return { id, status: 'open', url };
  if (status === 'expired') return { id, status: 'expired' };

  // "Complete" is not "paid", and a status that we do not know is neither paid nor failed.
  const intent = expanded(session.payment_intent);
  const charge = expanded(intent?.latest_charge);
  if (session.payment_status !== 'paid' || !intent || charge?.status !== 'succeeded') {
    return { id, status: 'processing' };
  }

  return { id, status: 'paid', charge: await readCharge(stripe, intent, charge) };
}

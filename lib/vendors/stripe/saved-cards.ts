/** Cards that Stripe keeps for a Customer, and charges of them while their holder is away. */
import type Stripe from 'stripe';
import type { CardProcessor, ChargeState, Setup } from '../cards';
import { attempt, expanded, LOCALES, PAGE_SIZE, readCharge } from './calls';
import { toKeptCard } from './objects';

type Calls = Pick<
  CardProcessor,
  'createCustomer' | 'createSetup' | 'getSetup' | 'chargeCard' | 'findCharge' | 'forgetCard'
>;

export function savedCardCalls(stripe: () => Stripe): Calls {
  return {
    createCustomer: () => attempt(async () => (await stripe().customers.create()).id),

    createSetup: (request) =>
      attempt(async () =>
        toSetup(
          await stripe().checkout.sessions.create({
            mode: 'setup',
            currency: 'usd',
            customer: request.customerId,
            allowed_payment_method_types: ['card'],
            locale: LOCALES[request.language],
            success_url: request.successUrl,
            cancel_url: request.cancelUrl,
          }),
        ),
      ),

    getSetup: (id) =>
      attempt(async () =>
        toSetup(await stripe().checkout.sessions.retrieve(id, { expand: ['setup_intent.payment_method'] })),
      ),

    chargeCard: ({ idempotencyKey, reference, customerId, methodId, amount, byPhone }) =>
      attempt(async () => {
        const { id } = await stripe()
          .paymentIntents.create(
            {
              amount,
              currency: 'usd',
              customer: customerId,
              payment_method: methodId,
              allowed_payment_method_types: ['card'],
              // A caller is present, but cannot answer a bank's challenge on a keypad.
              ...(byPhone ? { error_on_requires_action: true } : { off_session: true }),
              ...(byPhone?.moto && { payment_method_options: { card: { moto: true } } }),
              confirm: true,
              metadata: { reference },
            },
            { idempotencyKey },
          )
          .catch((error: Stripe.errors.StripeError) => {
            if (error.type === 'StripeCardError' && error.payment_intent) return error.payment_intent;
            throw error;
          });
        // A replay is the first answer again, so the state is asked for. Failing to read it is no refusal of the charge.
        return stateOf(stripe(), id).catch((cause: unknown) => {
          throw new Error(`Charge ${id} exists but could not be read`, { cause });
        });
      }),

    // A list is up to date, which Stripe's search is not.
    findCharge: ({ customerId, reference }) =>
      attempt(async () => {
        for await (const intent of stripe().paymentIntents.list({ customer: customerId, limit: PAGE_SIZE })) {
          if (intent.metadata.reference === reference) return stateOf(stripe(), intent.id);
        }
        return null;
      }),

    forgetCard: (methodId) =>
      attempt(async () => {
        const { customer } = await stripe().paymentMethods.retrieve(methodId);
        if (customer) await stripe().paymentMethods.detach(methodId);
        return null;
      }),
  };
}

function toSetup({ id, status, url, setup_intent: intent }: Stripe.Checkout.Session): Setup {
  if (status === 'open' && url) return { id, status: 'open', url };
  if (status === 'expired') return { id, status: 'expired' };
  const setup = expanded(intent);
  const card = setup?.status === 'succeeded' && toKeptCard(expanded(setup.payment_method));
  return card ? { id, status: 'saved', card } : { id, status: 'processing' };
}

async function stateOf(stripe: Stripe, id: string): Promise<ChargeState> {
  const intent = await stripe.paymentIntents.retrieve(id, { expand: ['latest_charge'] });
  const charge = expanded(intent.latest_charge);
  if (intent.status === 'succeeded' && charge)
    return { status: 'paid', charge: await readCharge(stripe, intent, charge) };
  if (intent.status !== 'requires_payment_method' && intent.status !== 'canceled') return { status: 'processing' };
  const { code, decline_code: why } = intent.last_payment_error ?? {};
  return { status: [code, why].includes('authentication_required') ? 'needs-authentication' : 'declined' };
}

/** Customers, the cards that are kept for them, and charges of those cards with nobody present. */
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { must } from '@/lib/base/failure';
import { ApiError } from './errors';
import { chargeCard, createIntent, failIntent } from './intents';
import { newId, published, type Customer, type PaymentMethod, type Session, type SetupIntent } from './objects';
import { integer, list, metadata } from './params';
import { announce, create, lock, read, update, type Account } from './store';
import { findTestCard, type TestCard } from './test-cards';

/** Of a card that is chosen by its button, with no expiry typed. */
const YEARS_VALID = 3;

export const offSessionParams = z.strictObject({
  amount: integer(50, 99_999_999),
  currency: z.literal('usd'),
  customer: z.string(),
  payment_method: z.string(),
  allowed_payment_method_types: list(z.literal('card'), 1).optional(),
  off_session: z.literal('true').optional(),
  error_on_requires_action: z.literal('true').optional(),
  payment_method_options: z.strictObject({ card: z.strictObject({ moto: z.literal('true') }) }).optional(),
  confirm: z.literal('true'),
  metadata,
});

export async function createCustomer(account: Account): Promise<Customer> {
  const customer: Customer = {
    id: newId('cus'),
    object: 'customer',
    created: account.now,
    livemode: false,
    metadata: {},
  };
  await create(account, customer, { reference: null });
  return customer;
}

export async function attachCard(account: Account, session: Session, card: TestCard): Promise<PaymentMethod> {
  const expiry = session.internal.expiry ?? {
    exp_month: 12,
    exp_year: new Date(account.now * 1000).getUTCFullYear() + YEARS_VALID,
  };
  const method = await createMethod(account, card, expiry, session.customer);
  await announce(account, 'payment_method.attached', method);
  return method;
}

/** With no customer, it is the token that Twilio's connector makes of a keyed card. */
export async function createMethod(
  account: Account,
  { number, brand, funding }: TestCard,
  expiry: Pick<PaymentMethod['card'], 'exp_month' | 'exp_year'>,
  customer: string | null,
): Promise<PaymentMethod> {
  const fingerprint = createHash('sha256').update(number).digest('hex').slice(0, 16);
  const method: PaymentMethod = {
    id: newId('pm'),
    object: 'payment_method',
    created: account.now,
    livemode: false,
    type: 'card',
    customer,
    card: { brand, funding, last4: number.slice(-4), fingerprint, ...expiry },
    internal: { number },
  };
  await create(account, method, { reference: null });
  return method;
}

export async function setUpCard(account: Account, session: Session, card: TestCard): Promise<SetupIntent> {
  const intent: SetupIntent = {
    id: newId('seti'),
    object: 'setup_intent',
    created: account.now,
    livemode: false,
    status: 'succeeded',
    usage: 'off_session',
    customer: must(session.customer, 'a customer'),
    payment_method: (await attachCard(account, session, card)).id,
  };
  await create(account, intent, session);
  return intent;
}

export async function detachCard(account: Account, id: string): Promise<PaymentMethod> {
  const method = await lock(account, 'payment_method', id);
  if (!method.customer) throw new ApiError(400, 'The payment method is not attached to a customer.');
  return update(account, method, { customer: null });
}

/** A decline is kept, and is answered with an error that holds its PaymentIntent. */
export async function chargeOffSession(account: Account, params: z.output<typeof offSessionParams>): Promise<object> {
  const { amount, customer, payment_method } = params;
  const method = await read(account, 'payment_method', payment_method);
  if (method.customer !== customer && (method.customer || params.off_session)) {
    throw new ApiError(400, 'The payment method is not attached to this customer.', { param: 'payment_method' });
  }
  const card = must(findTestCard(method.internal.number), 'a test card');
  const origin = { reference: params.metadata.reference ?? null };
  const intent = await createIntent(account, origin, amount, params.metadata, { customer, payment_method });

  const challenged = card.needsAuthentication && !params.payment_method_options?.card.moto;
  const expired = Date.UTC(method.card.exp_year, method.card.exp_month) <= account.now * 1000;
  const code = expired ? 'expired_card' : challenged && 'authentication_required';
  const tried = code
    ? await failIntent(account, intent, {
        type: 'card_error',
        code,
        decline_code: code,
        message: 'The card was declined.',
      })
    : await chargeCard(account, intent, card);
  const error = tried.last_payment_error;
  return error ? { error: { ...error, payment_intent: published(tried) } } : published(tried);
}

import { randomUUID } from 'node:crypto';
import type Stripe from 'stripe';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HOUR_MS, later } from '@/lib/base/clock';
import { cents } from '@/lib/base/money';
import { sdkAt, SECRETS, simulatedStripe, type SimulatedStripe } from '@/test/support/simulated-stripe';
import { startStripeSimulator, stripeTables, TEST_CARDS } from './simulator';

let stripe: SimulatedStripe;
beforeAll(async () => {
  stripe = await simulatedStripe();
});
afterAll(() => stripe.stop());

function session(amount = 5_000, extra: object = {}): Stripe.Checkout.SessionCreateParams {
  return {
    mode: 'payment',
    success_url: `${stripe.siteUrl}/done`,
    line_items: [{ quantity: 1, price_data: { currency: 'usd', unit_amount: amount, product_data: { name: 'Rent' } } }],
    ...extra,
  };
}

const create = (params: Stripe.Checkout.SessionCreateParams, idempotencyKey: string = randomUUID()) =>
  stripe.sdk.checkout.sessions.create(params, { idempotencyKey });

const advance = (hours: number): void => stripe.clock.set(later(stripe.clock.now(), hours * HOUR_MS));

const received = (reference: string): string[] =>
  stripe.webhook.accepted.flatMap((event) => (event?.reference === reference ? event.type : [])).sort();

describe('parameters', () => {
  test.each([
    [{ payment_method_types: ['card'] }, 'parameter_unknown', 'payment_method_types'],
    [{ payment_intent_data: { colour: 'red' } }, 'parameter_unknown', 'payment_intent_data[colour]'],
    [{ success_url: undefined }, 'parameter_missing', 'success_url'],
    [{ cancel_url: 'javascript:void(0)' }, undefined, 'cancel_url'],
    [{ expires_at: 1 }, undefined, 'expires_at'],
    [{ expand: ['mode'] }, undefined, 'expand'],
  ])('%j is refused', async (extra, code, param) => {
    await expect(create(session(5_000, extra))).rejects.toMatchObject({
      type: 'StripeInvalidRequestError',
      code,
      param,
    });
  });

  test('amounts are whole cents from $0.50 to $999,999.99', async () => {
    await expect(create(session(49))).rejects.toMatchObject({ code: 'amount_too_small' });
    await expect(create(session(100_000_000))).rejects.toMatchObject({ code: 'amount_too_large' });
    await expect(create(session(50.5))).rejects.toMatchObject({ param: 'line_items[0][price_data][unit_amount]' });
    expect((await create(session(50))).amount_total).toBe(50);
    expect(await create(session(99_999_999))).not.toHaveProperty('internal');
  });

  test('what is not simulated is an error that the SDK understands', async () => {
    await expect(stripe.sdk.invoices.list()).rejects.toMatchObject({
      type: 'StripeInvalidRequestError',
      statusCode: 404,
    });
  });
});

describe('an idempotency key', () => {
  test('replays for 24 hours, refuses other parameters, then lapses', async () => {
    const first = await create(session(), 'daily');
    advance(23);
    expect((await create(session(), 'daily')).id).toBe(first.id);
    await expect(create(session(5_001), 'daily')).rejects.toMatchObject({ type: 'StripeIdempotencyError' });
    advance(1);
    expect((await create(session(), 'daily')).id).not.toBe(first.id);
  });

  test('replays a 500, but is not used up by malformed parameters', async () => {
    stripe.simulator.failNext('error-500');
    await expect(create(session(), 'broken')).rejects.toMatchObject({ statusCode: 500 });
    await expect(create(session(), 'broken')).rejects.toMatchObject({ statusCode: 500 });

    await expect(create(session(5_000, { colour: 'red' }), 'typo')).rejects.toMatchObject({ statusCode: 400 });
    expect((await create(session(), 'typo')).status).toBe('open');
  });

  test('in use answers 409', async () => {
    const { id } = await create(session());
    const expire = () => stripe.sdk.checkout.sessions.expire(id, {}, { idempotencyKey: 'busy' });
    const { first } = await stripe.sql.begin(async (sql) => {
      await sql`select from sandbox.stripe_objects where id = ${id} for update`;
      const first = expire();
      const blocked = () => stripe.sql`
        select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
      await expect.poll(blocked, { timeout: 30_000 }).toHaveLength(1);
      await expect(expire()).rejects.toMatchObject({ statusCode: 409, code: 'idempotency_key_in_use' });
      return { first };
    });
    expect((await first).status).toBe('expired');
  });
});

describe('money', () => {
  test('paying five times at once charges once', async () => {
    const { id, reference } = await stripe.open();
    const outcomes = await Promise.all([1, 2, 3, 4, 5].map(() => stripe.simulator.pay(id, TEST_CARDS.visa.number)));
    expect(outcomes.filter((outcome) => outcome === 'paid')).toHaveLength(1);
    expect(await stripe.chargesFor(reference)).toMatchObject([{ amount: 42_281, refunded: 0, disputeStatus: null }]);
  });

  test('refunds made at once never exceed the charge', async () => {
    const { id, reference } = await stripe.open();
    await stripe.simulator.pay(id, TEST_CARDS.mastercard.number);
    const [charge] = await stripe.chargesFor(reference);
    const refund = (amount?: number) => stripe.sdk.refunds.create({ payment_intent: charge!.paymentIntentId, amount });
    await Promise.allSettled([refund(20_000), refund(20_000), refund(20_000)]);
    expect((await stripe.sdk.charges.retrieve(charge!.id)).amount_refunded).toBe(40_000);
    expect((await refund()).amount).toBe(2_281);
    await expect(refund()).rejects.toMatchObject({ code: 'charge_already_refunded' });
  });

  test('a chargeback takes what was not refunded, blocks refunds, and closes once', async () => {
    const { id, reference } = await stripe.open();
    await stripe.simulator.pay(id, TEST_CARDS.visa.number);
    await stripe.simulator.refund(reference, cents(281));
    await stripe.simulator.dispute(reference);
    await expect(stripe.simulator.refund(reference)).rejects.toThrow('charged back');
    await stripe.simulator.closeDispute(reference, 'lost');
    await expect(stripe.simulator.closeDispute(reference, 'won')).rejects.toThrow('no open dispute');
    const [charge] = await stripe.chargesFor(reference);
    expect(charge).toMatchObject({ refunded: 281, disputeStatus: 'lost' });
    expect((await stripe.sdk.disputes.list({ charge: charge!.id })).data).toMatchObject([{ amount: 42_000 }]);
  });

  test('a decline is recorded on the PaymentIntent, and is not among the charges', async () => {
    const { id, reference } = await stripe.open();
    await stripe.simulator.pay(id, TEST_CARDS.insufficientFunds.number);
    const { payment_intent: intentId } = await stripe.sdk.checkout.sessions.retrieve(id);
    expect(await stripe.sdk.paymentIntents.retrieve(String(intentId), { expand: ['latest_charge'] })).toMatchObject({
      status: 'requires_payment_method',
      last_payment_error: { decline_code: 'insufficient_funds' },
      latest_charge: { status: 'failed', amount_captured: 0 },
    });
    expect(await stripe.chargesFor(reference)).toEqual([]);
  });
});

describe('events', () => {
  test('go out unasked, and paying does not wait for them', async () => {
    const { id, reference } = await stripe.open();
    let release = (): void => undefined;
    stripe.webhook.gate = new Promise((resolve) => (release = resolve));
    expect(await stripe.simulator.pay(id, TEST_CARDS.visa.number)).toBe('paid');
    expect(received(reference)).toEqual([]);
    release();
    await expect.poll(() => received(reference), { timeout: 30_000 }).toContain('checkout.session.completed');
  });

  test.each([500, 308])('answered with %i are retried until accepted, and no more', async (status) => {
    const { id, reference } = await stripe.open();
    await stripe.simulator.deliverEvents();
    stripe.webhook.status = status;
    await stripe.simulator.pay(id, TEST_CARDS.declined.number);
    expect(await stripe.simulator.deliverEvents()).toBe(0);
    stripe.webhook.status = 200;
    expect(await stripe.simulator.deliverEvents()).toBe(3);
    expect(await stripe.simulator.deliverEvents()).toBe(0);
    expect(received(reference)).toEqual(['charge.failed', 'payment_intent.created', 'payment_intent.payment_failed']);
  });

  test('tell of a session that nobody touched for 24 hours', async () => {
    const { reference } = await stripe.open();
    advance(23);
    await stripe.simulator.deliverEvents();
    expect(received(reference)).toEqual([]);
    advance(1);
    await stripe.simulator.deliverEvents();
    expect(received(reference)).toEqual(['checkout.session.expired']);
  });
});

test('another simulator on the same database takes over the sessions, keys and events', async () => {
  const first = await create(session(5_000, { client_reference_id: 'shared' }), 'shared');
  await stripe.sql.unsafe(stripeTables);
  const other = await startStripeSimulator({ sql: stripe.sql, clock: stripe.clock, ...SECRETS, webhookUrl: null });
  try {
    const again = await sdkAt(other.apiUrl).checkout.sessions.create(
      session(5_000, { client_reference_id: 'shared' }),
      {
        idempotencyKey: 'shared',
      },
    );
    expect(again.id).toBe(first.id);
    expect(await other.pay(first.id, TEST_CARDS.visa.number)).toBe('paid');
  } finally {
    await other.stop();
  }
  await stripe.simulator.deliverEvents();
  expect(received('shared')).toContain('checkout.session.completed');
});

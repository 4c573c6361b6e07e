import Stripe from 'stripe';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cents } from '@/lib/base/money';
import { TEST_CARDS } from '@/lib/sandbox/stripe/simulator';
import { done, SECRETS, simulatedStripe, type SimulatedStripe } from '@/test/support/simulated-stripe';
import type { CardCharge } from '../cards';
import { stripeProcessor } from './processor';

let stripe: SimulatedStripe;
beforeAll(async () => {
  stripe = await simulatedStripe();
});
afterAll(() => stripe.stop());

async function paid(card: string = TEST_CARDS.visa.number) {
  const checkout = await stripe.open();
  expect(await stripe.simulator.pay(checkout.id, card)).toBe('paid');
  return checkout;
}

async function chargeOf(id: string): Promise<CardCharge> {
  const checkout = done(await stripe.processor.getCheckout(id));
  if (checkout.status !== 'paid') throw new Error(`The checkout is ${checkout.status}`);
  return checkout.charge;
}

async function sessionsFor(reference: string): Promise<string[]> {
  const rows = await stripe.sql`
    select id from sandbox.stripe_objects where kind = 'checkout.session' and reference = ${reference}`;
  return rows.map((row) => row.id);
}

describe('a checkout', () => {
  test('stays open after a decline, and then reports the card that paid', async () => {
    const { id, url } = await stripe.open();
    expect(await stripe.simulator.pay(id, TEST_CARDS.declined.number)).toBe('declined');
    expect(done(await stripe.processor.getCheckout(id))).toEqual({ id, status: 'open', url });

    await stripe.simulator.pay(id, TEST_CARDS.debit.number);
    const { chargedAt, ...charge } = await chargeOf(id);
    expect(chargedAt.toISOString()).toMatch(/^2025-03-03T15/);
    expect(charge).toEqual({
      id: expect.stringMatching(/^pi_/),
      amount: 42_281,
      brand: 'visa',
      funding: 'debit',
      lastFour: '5556',
      reversals: [],
    });
  });

  test.each([{ payment_status: 'unpaid' }, { status: 'not_invented_yet', payment_status: 'unpaid' }])(
    'that has ended as %o is neither paid nor failed',
    async (fields) => {
      const { id } = await paid();
      await stripe.sql`update sandbox.stripe_objects set body = body || ${stripe.sql.json(fields)} where id = ${id}`;
      expect(done(await stripe.processor.getCheckout(id))).toEqual({ id, status: 'processing' });
    },
  );

  test('created again with its key is reported as it is now, not as it was', async () => {
    const { id, asked } = await paid();
    expect(done(await stripe.processor.createCheckout(asked))).toMatchObject({ id, status: 'paid' });
  });

  test('can be expired twice, and not paid afterwards', async () => {
    const { id } = await stripe.open();
    expect(done(await stripe.processor.expireCheckout(id))).toEqual({ id, status: 'expired' });
    expect(done(await stripe.processor.expireCheckout(id))).toEqual({ id, status: 'expired' });
    expect(await stripe.simulator.pay(id, TEST_CARDS.visa.number)).toBe('expired');
  });

  test('that the payer finished first is paid, not expired', async () => {
    const { id } = await paid();
    expect(done(await stripe.processor.expireCheckout(id)).status).toBe('paid');
  });

  test('that failed to expire is not reported as done', async () => {
    const { id } = await stripe.open();
    stripe.simulator.failNext('error-500', 2);
    expect((await stripe.processor.expireCheckout(id)).outcome).toBe('unknown');
  });
});

describe('failures', () => {
  test('a time-out is unknown, and the same key then finds the one checkout that it made', async () => {
    const impatient = stripeProcessor({ ...SECRETS, apiUrl: stripe.simulator.apiUrl, timeoutMs: 500 });
    const request = stripe.request();
    stripe.simulator.failNext('timeout-after-success', 2);
    expect((await impatient.createCheckout(request)).outcome).toBe('unknown');
    await expect.poll(() => sessionsFor(request.reference), { timeout: 30_000 }).toHaveLength(1);
    const { id } = done(await stripe.processor.createCheckout(request));
    expect(await sessionsFor(request.reference)).toEqual([id]);
  });

  test('one 500 is ridden out, and two are unknown', async () => {
    const { id } = await stripe.open();
    stripe.simulator.failNext('error-500');
    expect((await stripe.processor.getCheckout(id)).outcome).toBe('done');
    stripe.simulator.failNext('error-500', 2);
    expect((await stripe.processor.getCheckout(id)).outcome).toBe('unknown');
  });

  test('a key used with other parameters is unknown, since its first checkout may be paid', async () => {
    const { asked } = await stripe.open();
    expect((await stripe.processor.createCheckout({ ...asked, language: 'es' })).outcome).toBe('unknown');
  });

  test('a bad amount, a wrong key and a missing checkout are refused', async () => {
    const stranger = stripeProcessor({ ...SECRETS, secretKey: 'sk_test_other', apiUrl: stripe.simulator.apiUrl });
    const results = await Promise.all([
      stripe.processor.createCheckout(stripe.request({ items: [{ name: 'Support', amount: cents(49) }] })),
      stranger.createCheckout(stripe.request()),
      stripe.processor.getCheckout('cs_test_none'),
      stripe.processor.expireCheckout('cs_test_none'),
    ]);
    expect(results.map(({ outcome }) => outcome)).toEqual(['refused', 'refused', 'refused', 'refused']);
  });
});

describe('reversals', () => {
  test('include every page of refunds, oldest first', async () => {
    const { id, reference } = await paid();
    const amounts = Array.from({ length: 103 }, (_, index) => cents(index + 1));
    for (const amount of amounts) await stripe.simulator.refund(reference, amount);
    expect((await chargeOf(id)).reversals.map(({ amount }) => amount)).toEqual(amounts);
  });

  test('show a refund that failed later as restored', async () => {
    const { id, reference } = await paid();
    await stripe.simulator.refund(reference);
    const [refund] = (await chargeOf(id)).reversals;
    expect(refund).toMatchObject({ kind: 'refund', amount: 42_281, restored: false });
    await stripe.simulator.failRefund(reference);
    expect((await chargeOf(id)).reversals).toEqual([{ ...refund, restored: true }]);
  });

  test.each([
    ['won', true],
    ['lost', false],
  ] as const)('show a dispute that was %s', async (verdict, restored) => {
    const { id, reference } = await paid(TEST_CARDS.disputed.number);
    const [dispute] = (await chargeOf(id)).reversals;
    expect(dispute).toMatchObject({ kind: 'dispute', amount: 42_281, reason: 'fraudulent', restored: false });
    await stripe.simulator.closeDispute(reference, verdict);
    expect((await chargeOf(id)).reversals).toEqual([{ ...dispute, restored }]);
  });

  test('leave out an inquiry until it becomes a chargeback', async () => {
    const { id, reference } = await paid();
    await stripe.simulator.dispute(reference, 'inquiry');
    expect((await chargeOf(id)).reversals).toEqual([]);
    await stripe.simulator.dispute(reference);
    expect((await chargeOf(id)).reversals).toHaveLength(1);
  });
});

describe('events', () => {
  test('each name the payment in some way', async () => {
    const { id, reference } = await paid();
    await stripe.simulator.refund(reference, cents(100));
    await stripe.simulator.dispute(reference);
    const chargeId = (await chargeOf(id)).id;
    const events = await stripe.simulator.signedEvents(reference);
    const byType = Object.fromEntries(events.map((e) => [e.type, stripe.processor.readEvent(e.body, e.signature)]));
    expect(byType).toMatchObject({
      'checkout.session.completed': { checkoutId: id, chargeId, reference },
      'payment_intent.succeeded': { checkoutId: null, chargeId, reference },
      'charge.refunded': { checkoutId: null, chargeId, reference },
      'refund.created': { checkoutId: null, chargeId, reference: null },
      'charge.dispute.created': { checkoutId: null, chargeId, reference: null },
    });
  });

  test('are ignored when altered, unsigned, old or signed with another secret', async () => {
    const { body, signature } = (await stripe.simulator.signedEvents((await paid()).reference))[0]!;
    const sign = (secret: string, age: number): string =>
      Stripe.webhooks.generateTestHeaderString({ payload: body, secret, timestamp: Date.now() / 1000 - age });
    const { readEvent } = stripe.processor;
    expect(readEvent(body, sign(SECRETS.webhookSecret, 0))).not.toBeNull();
    expect(readEvent(JSON.stringify(JSON.parse(body)), signature)).toBeNull();
    expect(readEvent(body, null)).toBeNull();
    expect(readEvent(body, 't=,v1=')).toBeNull();
    expect(readEvent(body, sign(SECRETS.webhookSecret, 600))).toBeNull();
    expect(readEvent(body, sign('whsec_other', 0))).toBeNull();
  });
});

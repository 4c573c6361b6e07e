/** The Stripe simulator with the real SDK and the adapter before it, and a site that hosts its page and webhook. */
import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import postgres from 'postgres';
import Stripe from 'stripe';
import { clockFrom } from '@/lib/base/clock';
import { cents } from '@/lib/base/money';
import { serveOnLoopback } from '@/lib/sandbox/http';
import { PAGE_PATH } from '@/lib/sandbox/stripe/sessions';
import { startStripeSimulator, stripeTables } from '@/lib/sandbox/stripe/simulator';
import type { CardEvent, CheckoutRequest, VendorResult } from '@/lib/vendors/cards';
import { stripeProcessor } from '@/lib/vendors/stripe/processor';
import { newDatabase } from './database';

export const SECRETS = { secretKey: 'sk_test_simulated', webhookSecret: 'whsec_simulated' };

export type SimulatedStripe = Awaited<ReturnType<typeof simulatedStripe>>;

export function done<T>(result: VendorResult<T>): T {
  if (result.outcome !== 'done') throw new Error(`${result.outcome}: ${result.reason}`);
  return result.value;
}

export function sdkAt(apiUrl: string, secretKey = SECRETS.secretKey): Stripe {
  const { hostname: host, port } = new URL(apiUrl);
  return new Stripe(secretKey, { protocol: 'http', host, port, maxNetworkRetries: 0, telemetry: false });
}

export async function simulatedStripe() {
  const sql = postgres(await newDatabase(), { onnotice: () => undefined });
  await sql.unsafe(`create schema sandbox; ${stripeTables}`);
  const clock = clockFrom(new Date('2025-03-03T15:00:00Z'));

  const webhook = { status: 200, gate: Promise.resolve(), accepted: [] as (CardEvent | null)[] };
  const site = await serveOnLoopback(
    async (req, res) => {
      if (req.url?.startsWith(PAGE_PATH)) return simulator.handlePage(req, res);
      const event = processor.readEvent(await text(req), String(req.headers['stripe-signature']));
      await webhook.gate;
      if (webhook.status === 200) webhook.accepted.push(event);
      res.writeHead(webhook.status).end();
    },
    (message) => ({ message }),
  );
  const simulator = await startStripeSimulator({ sql, clock, ...SECRETS, webhookUrl: `${site.url}/webhook` });
  const processor = stripeProcessor({ ...SECRETS, apiUrl: simulator.apiUrl });

  const request = (changes: Partial<CheckoutRequest> = {}): CheckoutRequest => ({
    idempotencyKey: randomUUID(),
    reference: randomUUID(),
    items: [
      { name: 'Child support', amount: cents(41_250) },
      { name: 'Card fee', amount: cents(1_031) },
    ],
    language: 'en',
    successUrl: `${site.url}/done?session={CHECKOUT_SESSION_ID}`,
    cancelUrl: `${site.url}/back`,
    ...changes,
  });

  return {
    sql,
    clock,
    webhook,
    simulator,
    processor,
    request,
    siteUrl: site.url,
    sdk: sdkAt(simulator.apiUrl),
    async open(changes: Partial<CheckoutRequest> = {}) {
      const asked = request(changes);
      const checkout = done(await processor.createCheckout(asked));
      if (checkout.status !== 'open') throw new Error(`The checkout is ${checkout.status}`);
      return { ...checkout, reference: asked.reference, asked };
    },
    chargesFor: async (reference: string) => (await simulator.charges()).filter((c) => c.reference === reference),
    async stop() {
      await simulator.stop();
      await site.stop();
      await sql.end();
    },
  };
}

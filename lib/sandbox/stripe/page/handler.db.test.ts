import { afterAll, beforeAll, expect, test } from 'vitest';
import { cents } from '@/lib/base/money';
import { simulatedStripe, type SimulatedStripe } from '@/test/support/simulated-stripe';
import { TEST_CARDS } from '../test-cards';

let stripe: SimulatedStripe;
beforeAll(async () => {
  stripe = await simulatedStripe();
});
afterAll(() => stripe.stop());

async function visit(url: string, form?: Record<string, string>) {
  const post = form && { method: 'POST', body: new URLSearchParams(form) };
  const response = await fetch(url, { redirect: 'manual', ...post });
  const location = response.headers.get('location');
  return { status: response.status, page: await response.text(), next: location && new URL(location, url).href };
}

test('shows the items and the total in the language asked for, with text escaped', async () => {
  const items = [{ name: '<b>"Caso" & más</b>', amount: cents(123_456) }];
  const { url } = await stripe.open({ language: 'es', items, cancelUrl: `${stripe.siteUrl}/back?a="b` });
  const { page } = await visit(url);
  expect(page).toContain('<html lang="es">');
  expect(page).toContain('Pagar $1,234.56');
  expect(page).toContain('&#60;b&#62;&#34;Caso&#34; &#38; más');
  expect(page).toContain(`href="${stripe.siteUrl}/back?a=&#34;b"`);
});

test('a decline can be followed by a payment, after which the page returns to the site', async () => {
  const { id, url, reference } = await stripe.open();
  expect((await visit(url, { card: TEST_CARDS.insufficientFunds.number })).page).toContain('has insufficient funds');
  const success = { status: 303, next: `${stripe.siteUrl}/done?session=${id}` };
  const typed = { number: '4242 4242 4242 4242', expiry: '03 / 25', cvc: '123' };
  expect(await Promise.all([visit(url, typed), visit(url, typed)])).toMatchObject([success, success]);
  expect(await visit(url)).toMatchObject(success);
  expect(await stripe.chargesFor(reference)).toHaveLength(1);
});

test.each([
  [{ number: '4111111111111111' }, 'not one of the test cards'],
  [{ expiry: '02/25' }, 'expiry date in the future'],
  [{ expiry: '13/30' }, 'expiry date in the future'],
  [{ cvc: '12' }, 'code of three digits'],
])('%j is refused', async (wrong, message) => {
  const { url, reference } = await stripe.open();
  const { page } = await visit(url, { number: TEST_CARDS.visa.number, expiry: '12/34', cvc: '123', ...wrong });
  expect(page).toContain(message);
  expect(page).not.toContain('4111111111111111');
  expect(await stripe.simulator.signedEvents(reference)).toEqual([]);
});

test('a challenge charges only when it is passed, and cannot be passed after failing', async () => {
  const { id, url, reference } = await stripe.open();
  const challenge = (await visit(url, { card: TEST_CARDS.authentication.number })).next!;
  expect((await visit(challenge)).page).toContain('Pass authentication');
  expect((await visit(challenge, { result: 'fail' })).page).toContain('could not confirm');
  await visit(challenge, { result: 'pass' });
  expect((await visit(challenge)).next).toBe(url);
  expect(await stripe.chargesFor(reference)).toEqual([]);

  await visit(url, { card: TEST_CARDS.authentication.number });
  expect((await visit(challenge, { result: 'pass' })).next).toContain(`/done?session=${id}`);
  expect(await stripe.chargesFor(reference)).toHaveLength(1);
});

test('an expired session says so and takes no payment, even in the middle of a challenge', async () => {
  const { id, url, reference } = await stripe.open();
  const challenge = (await visit(url, { card: TEST_CARDS.authentication.number })).next!;
  await stripe.processor.expireCheckout(id);
  expect((await visit(challenge, { result: 'pass' })).page).toContain('has expired');
  expect((await visit(url, { card: TEST_CARDS.visa.number })).page).toContain('has expired');
  expect(await stripe.chargesFor(reference)).toEqual([]);
});

test.each(['', 'cs_test_none', 'a/b/c'])('there is no page at "%s"', async (path) => {
  expect((await visit(`${stripe.siteUrl}/sandbox/stripe/${path}`)).status).toBe(404);
});

import { expect, test, vi } from 'vitest';
import { cents } from '@/lib/base/money';
import { TEST_CARDS } from '@/lib/sandbox/stripe/test-cards';
import { parentOf } from '@/test/support/parents';
import { startUnit, type Unit } from '@/test/support/unit';
import { beginGuestPayment, readProof } from './begin';
import { billCode } from './bill-code';
import { confirmGuestPayment, guestState, trackGuestPayment } from './pay';

/** Cal's, whose SSN ends in 0002. */
const CASE = '7000000166';

function begin({ ctx }: Unit, proof: string, changes = {}) {
  const request = { caseNumber: CASE, amount: cents(10_000), source: 'other', email: null, address: 'here' } as const;
  return beginGuestPayment(ctx, { ...request, proof: readProof(proof)!, ...changes });
}

async function confirm({ ctx }: Unit, token: string, terms?: string) {
  terms ??= (await guestState(ctx, token)).review.terms;
  return confirmGuestPayment(ctx, {
    token,
    terms,
    language: 'en',
    address: 'here',
    returnUrl: 'http://localhost/done',
  });
}

test("a relative pays once with the bill's code, learns nothing, and shows the parent nothing of their card", async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const { token } = await begin(unit, billCode(unit.ctx, CASE).toLowerCase(), { email: 'aunt@example.com' });
  const { review } = await guestState(unit.ctx, token);
  expect(await confirm(unit, token, 'other terms')).toEqual({ outcome: 'review-again' });
  const [first, second] = await Promise.all([confirm(unit, token, review.terms), confirm(unit, token, review.terms)]);
  await cal.payAtStripe(first.cardPage ?? second.cardPage);

  const { payment } = (await trackGuestPayment(unit.ctx, token))!;
  expect(payment).toMatchObject({ status: 'received', amount: 10_000, fee: 225, lastFour: '4242' });
  expect(JSON.stringify([review, payment])).not.toMatch(/Cal|Sato|JU3522457|38984|300000000114/i);
  expect(await trackGuestPayment(unit.ctx, crypto.randomUUID())).toBeNull();
  expect(await unit.sandbox.stripe.charges()).toHaveLength(1);

  expect(await cal.track(payment.confirmation)).toMatchObject({
    madeHere: false,
    lastFour: null,
    fee: 0,
    source: 'other',
  });
  expect((await cal.bills()).orders[0].bill.leftToPay).toBe(28_984);
  expect((await cal.review([10_000])).repeats).toMatchObject({ confirmation: payment.confirmation });

  await unit.closeDay();
  expect(await unit.posted('2026-12-21')).toMatchObject([
    { caseNumber: CASE, amount: 10_000, source: 'other', method: 'visa' },
  ]);
  const receipts = (await unit.mail()).filter((mail) => mail.to === 'aunt@example.com');
  expect(receipts.map((mail) => mail.text)).toEqual([expect.stringContaining(`/pay/track/${token}`)]);
  await unit.books();
});

test('guessing and card testing are stopped, and the parent can still pay', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  await unit.query(`update orders set status = 'closed' where case_number = '7000000292'`);
  for (const caseNumber of ['7000000292', '7999999999', '7000000528']) {
    expect(await begin(unit, '0002', { caseNumber })).toEqual({ problem: 'no-match' });
  }

  const { token } = await begin(unit, '0002');
  const { cardPage } = await confirm(unit, token);
  for (const status of ['unfinished', 'unfinished', 'cancelled']) {
    await cal.payAtStripe(cardPage, TEST_CARDS.declined.number);
    expect((await trackGuestPayment(unit.ctx, token))!.payment.status).toBe(status);
  }
  expect(await cal.payAtStripe(cardPage)).toBe('expired');
  const outcomes = [];
  for (let page = 0; page < 5; page++) outcomes.push((await confirm(unit, (await begin(unit, '0002')).token)).outcome);
  expect(outcomes).toEqual(['confirmed', 'confirmed', 'confirmed', 'confirmed', 'throttled']);

  for (let guess = 0; guess < 10; guess++) await begin(unit, `111${guess}`, { address: `place ${guess}` });
  expect(await begin(unit, '0002', { address: 'elsewhere' })).toEqual({ problem: 'throttled' });
  expect(await begin(unit, billCode(unit.ctx, CASE), { address: 'elsewhere' })).toHaveProperty('token');
  expect((await cal.track(await cal.payByCard([5_000]))).status).toBe('received');
});

test('a payment that got no answer holds up a second try, and is then owned up to, but no other payment is', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const start = async (amount = 10_000) => (await begin(unit, '0002', { amount })).token;
  const repeats = async (amount?: number) => (await guestState(unit.ctx, await start(amount))).review.repeats;
  await cal.payByCard([7_000]);
  expect(await repeats(7_000)).toBeNull();

  const first = await start();
  await cal.payAtStripe((await confirm(unit, first)).cardPage);
  const silence = { outcome: 'unknown', reason: 'timed out' } as const;
  for (const call of ['getCheckout', 'expireCheckout'] as const)
    vi.spyOn(unit.ctx.cards, call).mockResolvedValue(silence);
  expect((await trackGuestPayment(unit.ctx, first))!.payment.status).toBe('unfinished');
  const second = await start();
  expect(await guestState(unit.ctx, second)).toMatchObject({ unanswered: true });
  expect(await guestState(unit.ctx, await start(10_001))).toMatchObject({ unanswered: false });
  expect(await confirm(unit, second)).toEqual({ outcome: 'try-later' });
  expect(await (await cal.review([10_000])).confirm()).toEqual({ outcome: 'try-later' });

  vi.restoreAllMocks();
  expect(await confirm(unit, second)).toEqual({ outcome: 'review-again' });
  expect([await repeats(), await repeats(10_001)]).toEqual([{ amount: 10_000 }, null]);
  expect(await unit.sandbox.stripe.charges()).toHaveLength(2);
  expect(await confirm(unit, second)).toMatchObject({ outcome: 'confirmed' });
});

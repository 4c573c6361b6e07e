import { expect, test } from 'vitest';
import { KIT, parentOf } from '@/test/support/parents';
import { startUnit } from '@/test/support/unit';
import { sweepCardPayments } from './card';
import { receiveCardEvent } from './card-events';
import { confirmDraft, draftState } from './confirm';
import { createDraft } from './drafts';
import { cancelPayment, refreshCardPayment } from './manage';
import { trackPayment } from './tracking';

async function setUp() {
  const unit = await startUnit();
  const { ctx, sandbox } = unit;
  /** Delivers all of a payment's events three times at once, newest first, and runs the jobs. */
  const deliverEvents = async (confirmation) => {
    const events = (await sandbox.stripe.signedEvents(confirmation)).reverse();
    await Promise.all(
      [...events, ...events, ...events].map((event) => receiveCardEvent(ctx, event.body, event.signature)),
    );
    await sandbox.catchUp();
  };
  return { unit, ctx, stripe: sandbox.stripe, cal: await parentOf(unit), deliverEvents };
}

test('a card payment is charged with its fee, and posted without it', async () => {
  const { unit, stripe, cal } = await setUp();
  const confirmation = await cal.payByCard([38_984, 10_000]);
  expect(await stripe.charges()).toMatchObject([{ reference: confirmation, amount: 48_984 + 1_102 }]);
  expect((await cal.track(confirmation)).steps).toEqual([
    { step: 'authorized', done: true, on: '2026-12-21' },
    { step: 'received', done: true, on: '2026-12-21' },
    { step: 'sent', done: false, on: '2026-12-21' },
    { step: 'posted', done: false, on: '2026-12-21' },
  ]);
  expect(await unit.books()).toMatchObject({ waitingCents: 48_984, postedCents: 0 });

  await unit.liveThrough('2026-12-21');
  const common = {
    confirmation,
    payerSsn: '300000002',
    method: 'visa',
    source: 'parent',
    paymentTotal: 48_984,
    collectedOn: '2026-12-21',
  };
  expect(await unit.posted('2026-12-21')).toMatchObject([
    { ...common, caseNumber: '7000000166', orderNumber: 'JU3522457', payeeId: '300000000256', amount: 38_984 },
    { ...common, caseNumber: '7000000292', orderNumber: 'DR0374502', payeeId: '300000000374', amount: 10_000 },
  ]);
  expect((await cal.track(confirmation)).status).toBe('posted');
  expect(await unit.books()).toMatchObject({ waitingCents: 0, postedCents: 48_984 });
});

test('each kind of card has its code', async () => {
  const { unit, cal } = await setUp();
  await cal.payByCard([100], '5555555555554444');
  await cal.payByCard([200], '4000056655665556');
  await unit.closeDay();
  expect((await unit.posted('2026-12-21')).map((line) => line.method)).toEqual(['mastercard', 'other-card']);
});

test('five clicks at once make one payment and one card page', async () => {
  const { unit, cal } = await setUp();
  const { confirm } = await cal.review([5_000]);
  const results = await Promise.all([confirm(), confirm(), confirm(), confirm(), confirm()]);
  expect(new Set(results.map((result) => result.confirmation)).size).toBe(1);
  expect(new Set(results.flatMap((result) => result.cardPage ?? [])).size).toBe(1);
  expect(await unit.query('select count(*) from payments')).toEqual([{ count: 1 }]);
});

test('events that repeat, reorder and race the return page settle once, with one receipt', async () => {
  const { unit, ctx, cal, deliverEvents } = await setUp();
  const { confirmation, cardPage } = await (await cal.review([5_000])).confirm();
  await cal.payAtStripe(cardPage, '4000000000000002');
  await deliverEvents(confirmation);
  expect((await cal.track(confirmation)).status).toBe('unfinished');

  await cal.payAtStripe(cardPage);
  const back = () => refreshCardPayment(ctx, cal.actor, confirmation);
  await Promise.all([back(), deliverEvents(confirmation), back(), back()]);
  await deliverEvents(confirmation);
  expect(await unit.books()).toMatchObject({ waitingCents: 5_000 });
  expect((await unit.mail()).map((mail) => mail.subject)).toEqual(['Receipt: we received your $51.13 payment']);
});

test('an event alone settles a payment whose browser was closed, and a forged one nothing', async () => {
  const { unit, ctx, stripe, cal, deliverEvents } = await setUp();
  const { confirmation, cardPage } = await (await cal.review([5_000])).confirm();
  await cal.payAtStripe(cardPage);
  const [event] = await stripe.signedEvents(confirmation);
  expect(await receiveCardEvent(ctx, `${event.body} `, event.signature)).toBe(false);
  await unit.sandbox.catchUp();
  expect((await cal.track(confirmation)).status).toBe('unfinished');
  await deliverEvents(confirmation);
  expect((await cal.track(confirmation)).status).toBe('received');
});

test('the sweep finds a payment whose events never came, with its true date, and ends an abandoned one', async () => {
  const { unit, ctx, cal } = await setUp();
  const kit = await parentOf(unit, KIT);
  const paid = await (await cal.review([5_000])).confirm();
  await cal.payAtStripe(paid.cardPage);
  const left = await (await kit.review([5_000])).confirm();

  await unit.at('2026-12-22', '09:00');
  await sweepCardPayments(ctx);
  expect((await cal.track(paid.confirmation)).steps[1]).toEqual({ step: 'received', done: true, on: '2026-12-21' });
  expect(await kit.track(left.confirmation)).toMatchObject({ status: 'cancelled', ended: { why: 'not-finished' } });
  await kit.payAtStripe(left.cardPage);
  expect(await unit.sandbox.stripe.charges()).toHaveLength(1);
});

test('a second tab ends the first card page, or warns if it was paid; paying again on purpose works', async () => {
  const { unit, stripe, cal } = await setUp();
  const [first, second, third] = [await cal.review([5_000]), await cal.review([5_000]), await cal.review([7_000])];
  const abandoned = await first.confirm();
  const paid = await second.confirm();
  await cal.payAtStripe(abandoned.cardPage);
  await cal.payAtStripe(paid.cardPage);
  expect(await stripe.charges()).toHaveLength(1);

  expect(await third.confirm()).toEqual({ outcome: 'review-again' });
  const warned = await cal.reopen(third.draftId);
  expect(warned.repeats).toMatchObject({ confirmation: paid.confirmation, amount: 5_000 });
  expect((await warned.confirm()).outcome).toBe('confirmed');
  expect(await unit.books()).toMatchObject({ waitingCents: 5_000 });
});

test('a time-out is its own state, settled by asking again with the same key', async () => {
  const { unit, ctx, stripe, cal } = await setUp();
  const { confirm } = await cal.review([5_000]);
  const createCheckout = ctx.cards.createCheckout;
  let made;
  ctx.cards.createCheckout = async (request) => {
    made = await createCheckout(request);
    return { outcome: 'unknown', reason: 'timed out' };
  };
  const { confirmation, cardPage } = await confirm();
  expect(cardPage).toBeNull();
  expect(await unit.query('select collection from payments')).toEqual([{ collection: 'unknown' }]);

  ctx.cards.createCheckout = createCheckout;
  expect(await refreshCardPayment(ctx, cal.actor, confirmation)).toEqual({ answered: true, cardPage: made.value.url });
  stripe.failNext('error-500', 2);
  expect(await (await cal.review([6_000])).confirm()).toEqual({ outcome: 'try-later' });
  expect(await cancelPayment(ctx, cal.actor, confirmation)).toBe(true);
  expect((await cal.track(confirmation)).ended).toMatchObject({ why: 'by-payer' });
});

test('a review left open past the cut-off is shown again with the new date', async () => {
  const { unit, cal } = await setUp();
  await unit.at('2026-12-24', '15:59');
  const review = await cal.review([5_000]);
  expect(review.creditedOn).toBe('2026-12-24');
  await unit.at('2026-12-24', '16:00');
  expect(await review.confirm()).toEqual({ outcome: 'review-again' });
  expect((await cal.reopen(review.draftId)).creditedOn).toBe('2026-12-28');
});

test("one parent can neither see nor pay with another's things, even on a shared case", async () => {
  const { unit, ctx, cal } = await setUp();
  const review = await cal.review([5_000]);
  const confirmation = await cal.payByCard([6_000]);
  const lines = [{ orderId: (await cal.bills()).orders[0].orderId, amount: 100 }];
  const { actor: payee } = await parentOf(unit, '300000000256');

  expect(await trackPayment(ctx, payee, confirmation)).toBeNull();
  expect(await cancelPayment(ctx, payee, confirmation)).toBe(false);
  expect(await draftState(ctx, payee, review.draftId, 'en')).toEqual({ state: 'not-found' });
  expect(await confirmDraft(ctx, payee, { ...review, language: 'en' })).toEqual({ outcome: 'review-again' });
  expect(await createDraft(ctx, payee, { lines, method: 'card', bankAccountId: null, begunAt: new Date() })).toEqual({
    problem: 'order-unavailable',
  });
});

test.each([
  [[0, 0], { problem: 'no-amount' }],
  [[500, -100], { problem: 'no-amount' }],
  [[99], { problem: 'below-minimum', limit: 100 }],
  [[600_000, 400_001], { problem: 'above-maximum', limit: 1_000_000 }],
])('amounts of %j are refused', async (amounts, problem) => {
  expect(await (await setUp()).cal.draft(amounts)).toEqual(problem);
});

test('a refund before posting keeps the payment out of the file', async () => {
  const { unit, stripe, cal, deliverEvents } = await setUp();
  const confirmation = await cal.payByCard([5_000]);
  await stripe.refund(confirmation);
  await deliverEvents(confirmation);
  await unit.closeDay();
  expect(await unit.posted('2026-12-21')).toEqual([]);
  expect(await unit.file('returns', '2026-12-21')).toBeUndefined();
  expect(await cal.track(confirmation)).toMatchObject({ status: 'returned', ended: { why: 'refunded' } });
  expect(await unit.books()).toMatchObject({ postedCents: 0, waitingCents: 0 });
});

test('a dispute after posting is reported, and winning it posts the money afresh with its first date', async () => {
  const { unit, stripe, cal, deliverEvents } = await setUp();
  const confirmation = await cal.payByCard([5_000]);
  await unit.liveThrough('2026-12-21');
  await stripe.dispute(confirmation);
  await deliverEvents(confirmation);
  await unit.liveThrough('2026-12-22');
  expect((await unit.file('returns', '2026-12-22')).bytes.toString()).toContain(
    `${confirmation},7000000166,JU3522457,50.00,CHARGEBACK`,
  );
  expect(await unit.books()).toMatchObject({ postedCents: 0 });
  expect((await cal.bills()).orders[0].bill.paid).toBe(0);

  await stripe.closeDispute(confirmation, 'won');
  await deliverEvents(confirmation);
  await unit.liveThrough('2026-12-23');
  const [[first], [again]] = [await unit.posted('2026-12-21'), await unit.posted('2026-12-23')];
  expect(again).toEqual({ ...first, trackingNumber: expect.not.stringContaining(first.trackingNumber) });
  expect((await cal.track(confirmation)).status).toBe('posted');
  expect(await unit.books()).toMatchObject({ postedCents: 5_000 });
  expect((await unit.mail()).map((mail) => mail.subject.split(' ')[0])).toEqual(['Receipt:', 'The', 'Action', 'Your']);
});

test('a dispute won before the state hears of it, or an inquiry, changes nothing there', async () => {
  const { unit, stripe, cal, deliverEvents } = await setUp();
  const [disputed, asked] = [await cal.payByCard([5_000]), await cal.payByCard([6_000])];
  await unit.liveThrough('2026-12-21');
  await stripe.dispute(asked, 'inquiry');
  await deliverEvents(asked);
  await stripe.dispute(disputed);
  await deliverEvents(disputed);
  await stripe.closeDispute(disputed, 'won');
  await deliverEvents(disputed);
  await unit.liveThrough('2026-12-22');
  expect([await unit.posted('2026-12-22'), await unit.file('returns', '2026-12-22')]).toEqual([[], undefined]);
  expect(await unit.books()).toMatchObject({ postedCents: 11_000 });
});

test('a part refund holds the payment for a person, and the rest of it returns the payment', async () => {
  const { unit, stripe, cal, deliverEvents } = await setUp();
  const confirmation = await cal.payByCard([5_000]);
  await stripe.refund(confirmation, 2_000);
  await deliverEvents(confirmation);
  expect(await unit.work()).toMatchObject([{ kind: 'partial-reversal' }]);
  expect(await unit.books()).toMatchObject({ waitingCents: 0, unidentifiedCents: 5_000 });

  await stripe.refund(confirmation);
  await deliverEvents(confirmation);
  expect(await unit.work()).toEqual([]);
  expect(await unit.books()).toMatchObject({ waitingCents: 0 });
});

test('a checkout that the processor will not speak of is raised, and stops blocking the parent after a day', async () => {
  const { unit, ctx, cal } = await setUp();
  await (await cal.review([5_000])).confirm();
  await unit.query("update card_checkouts set checkout_id = 'cs_of_another_account'");
  await unit.at('2026-12-22', '12:00');
  await sweepCardPayments(ctx);
  expect(await unit.work()).toMatchObject([{ kind: 'card-mismatch' }]);
  await cal.payByDebit([5_000]);
});

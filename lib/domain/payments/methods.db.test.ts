import { expect, test } from 'vitest';
import { listDeposits } from '@/lib/sandbox/bank/deposits';
import { TEST_CARDS } from '@/lib/sandbox/stripe/test-cards';
import { KIT } from '@/test/support/parents';
import { entriesSent, saverOf } from '@/test/support/saved-methods';
import { startUnit } from '@/test/support/unit';
import { confirmDeposits } from '../ach/validation';
import { sweepCardPayments } from './card';
import { confirmDraft } from './confirm';
import { refreshCardPayment } from './manage';
import { parseMethodKey, removeMethod } from './methods';

test('a card is saved while paying, and each later charge is made once, whatever the processor answers', async () => {
  const unit = await startUnit();
  const { ctx, sandbox } = unit;
  const [cal, kit] = [await saverOf(unit), await saverOf(unit, KIT)];
  const { draftId, terms } = await cal.review([1_000]);
  const returnUrls = () => ({ paid: 'http://localhost/paid', left: 'http://localhost/left' });
  const first = await confirmDraft(ctx, cal.actor, { draftId, terms, language: 'en', saveCard: true, returnUrls });
  await cal.payAtStripe(first.cardPage);
  await refreshCardPayment(ctx, cal.actor, first.confirmation);
  const visa = parseMethodKey((await cal.methods())[0].key)!;
  expect(await cal.addCard()).toEqual(visa);
  expect(await kit.draftWith(visa, 1_000)).toEqual({ problem: 'card-unavailable' });

  const review = async (card, amount) => cal.reopen((await cal.draftWith(card, amount)).draftId);
  const pay = async (card, amount) => (await (await review(card, amount)).confirm()).confirmation;
  const twice = await review(visa, 2_000);
  const [one, other] = await Promise.all([twice.confirm(), twice.confirm()]);
  expect(other.confirmation).toBe(one.confirmation);
  expect(await cal.track(one.confirmation)).toMatchObject({ status: 'received', lastFour: '4242' });

  for (const [card, why] of [
    [TEST_CARDS.savesThenDeclines, 'card-declined'],
    [TEST_CARDS.authentication, 'card-needs-approval'],
  ] as const) {
    expect(await cal.track(await pay(await cal.addCard(card.number), 3_000))).toMatchObject({
      status: 'failed',
      ended: { why },
    });
  }

  // The charge is made and its answer lost; then one is not made at all. Both are asked after when their keys have lapsed.
  const { chargeCard, findCharge } = ctx.cards;
  const lost = async () => ({ outcome: 'unknown', reason: 'timed out' }) as const;
  for (const [send, day, status] of [
    [(request) => chargeCard(request).then(lost), '2026-12-23', 'received'],
    [lost, '2026-12-25', 'failed'],
  ] as const) {
    Object.assign(ctx.cards, { chargeCard: send, findCharge: lost });
    const confirmation = await pay(visa, 4_000);
    expect((await cal.track(confirmation)).status).toBe('unfinished');
    expect(await removeMethod(ctx, cal.actor, visa)).toBe(false);
    Object.assign(ctx.cards, { chargeCard, findCharge });
    await unit.at(day);
    await sweepCardPayments(ctx);
    expect((await cal.track(confirmation)).status).toBe(status);
  }
  expect((await sandbox.stripe.charges()).map((charge) => charge.amount)).toEqual([4_090, 2_045, 1_023]);

  await removeMethod(ctx, kit.actor, visa);
  expect(await cal.methods()).toHaveLength(3);
  expect(await removeMethod(ctx, cal.actor, visa)).toBe(true);
  await unit.at('2029-12-10');
  await sweepCardPayments(ctx);
  await sweepCardPayments(ctx);
  expect(await unit.query(`select from saved_cards where detached`)).toHaveLength(2);
  expect(await unit.query(`select from notifications where topic = 'card-expiring'`)).toHaveLength(2);
  await unit.books();
});

test('micro-entries net to nothing, and no debit follows until their amounts are given', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const cal = await saverOf(unit);
  const good = await cal.addAccount('4400120001', 'micro-entries');
  const guessed = await cal.addAccount('4400120002', 'micro-entries');
  await cal.addAccount('9000000003', 'micro-entries');
  const give = ({ bankAccountId }, amounts) => confirmDeposits(ctx, cal.actor, bankAccountId, amounts);
  expect(await give(good, [1, 2])).toEqual({ outcome: 'not-waiting' });

  await unit.closeDay();
  const entries = (await entriesSent(unit, '2026-12-21')).filter((entry) => entry.accountNumber === '4400120001');
  const [a, b, back] = entries.map((entry) => entry.amount);
  expect(
    entries.map(({ direction, prenote, batch }) => [direction, prenote, batch.description, batch.effectiveOn]),
  ).toEqual(['credit', 'credit', 'debit'].map((direction) => [direction, false, 'ACCTVERIFY', '2026-12-22']));
  expect([a < 100, b < 100, back]).toEqual([true, true, a + b]);

  await unit.at('2026-12-23');
  expect((await unit.mail()).filter((mail) => mail.subject.includes('0003 cannot be used'))).toHaveLength(1);
  expect(await listDeposits(ctx.db, '2026-12-23')).toMatchObject([
    { lastFour: '0002' },
    { lastFour: '0001', amounts: [a, b] },
  ]);
  expect(await cal.draft([5_000], '4400120001')).toEqual({ problem: 'account-unconfirmed' });
  expect(await give(good, [a, a])).toEqual({ outcome: 'wrong', triesLeft: 2 });
  expect(await give(good, [b, a])).toEqual({ outcome: 'confirmed' });
  const tries = await Promise.all([1, 2, 3, 4].map(() => give(guessed, [1, 1])));
  expect(tries.map((each) => each.outcome).sort()).toEqual(['not-waiting', 'used-up', 'wrong', 'wrong']);
  expect((await cal.methods()).map((each) => each.standing.is)).toEqual(['refused', 'refused', 'ready']);

  await cal.payByDebit([5_000], '4400120001');
  await unit.closeDay();
  expect(await entriesSent(unit, '2026-12-23')).toMatchObject([{ amount: 5_000, direction: 'debit' }]);
  expect(await unit.work()).toEqual([]);
  await unit.books();
});

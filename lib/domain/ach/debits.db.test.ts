import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sentEntries } from '@/test/support/bank-files';
import { BLOCKED, GOOD_ACCOUNT, parentOf } from '@/test/support/parents';
import { fixture, startUnit } from '@/test/support/unit';
import { cancelPayment } from '../payments/manage';
import { checkAccount } from './bank-accounts';

test('a new account waits for its prenote, and every date on the review page comes true', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const review = await cal.review([20_000, 100], GOOD_ACCOUNT);
  // The prenote settles on the 22nd, and Christmas falls among its three banking days.
  expect(review).toMatchObject({
    fee: 0,
    creditedOn: '2026-12-29',
    debit: { validating: true, sendOn: '2026-12-28', settlesOn: '2026-12-29' },
    byCard: { creditedOn: '2026-12-21', fee: 452 },
  });
  expect(review.debit.authorization).toMatch(
    /Cal Muñoz.*\$201\.00.*ending in 5566.*December 29, 2026.*4:00.PM EST on December 28/,
  );
  const { confirmation } = await review.confirm();
  expect(await cal.track(confirmation)).toMatchObject({
    status: 'authorized',
    authorization: review.debit.authorization,
  });
  expect((await unit.mail())[0].text).toContain(review.debit.authorization);

  await unit.liveThrough('2026-12-28');
  expect(await sentEntries(unit, '2026-12-21')).toMatchObject([{ prenote: true, transactionCode: '28', amount: 0 }]);
  expect(await sentEntries(unit, '2026-12-24')).toEqual([]);
  expect(await sentEntries(unit, '2026-12-28')).toMatchObject([
    {
      batch: { secCode: 'WEB', effectiveOn: '2026-12-29' },
      transactionCode: '27',
      amount: 20_100,
      accountNumber: GOOD_ACCOUNT,
      name: 'CAL MUNOZ',
    },
  ]);
  expect(await unit.books()).toMatchObject({ postedCents: 0, waitingCents: 0, expectedCents: 20_100 });

  await unit.liveThrough('2026-12-29');
  expect(await unit.posted('2026-12-29')).toMatchObject(
    [20_000, 100].map((amount) => ({ amount, method: 'ach', collectedOn: '2026-12-29' })),
  );
  expect((await cal.track(confirmation)).steps.map((step) => step.done && step.on)).toEqual([
    '2026-12-21',
    '2026-12-29',
    '2026-12-29',
    '2026-12-29',
  ]);
  expect((await cal.review([300], GOOD_ACCOUNT)).debit).toMatchObject({
    validating: false,
    sendOn: '2026-12-30',
    settlesOn: '2026-12-31',
  });
  await unit.books();
});

test('where the banks and the state keep different holidays, the promised day is the day', async () => {
  const unit = await startUnit({
    now: '2026-10-01T10:00:00-04:00',
    policy: { holidays: { open: ['2026-10-12'], closed: ['2026-10-14'] } },
  });
  const cal = await parentOf(unit);
  await cal.payByDebit([100]);
  await unit.liveThrough('2026-10-09');
  await unit.at('2026-10-12');
  const review = await cal.review([200], GOOD_ACCOUNT);
  expect(review.debit).toMatchObject({ sendOn: '2026-10-12', settlesOn: '2026-10-14', creditedOn: '2026-10-15' });
  await review.confirm();
  await unit.liveThrough('2026-10-15');
  expect(await unit.posted('2026-10-15')).toMatchObject([{ amount: 200, collectedOn: '2026-10-14' }]);
});

test('two tabs confirmed at once make one debit', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const tabs = [await cal.review([5_000], GOOD_ACCOUNT), await cal.review([5_000], GOOD_ACCOUNT)];
  const results = await Promise.all([...tabs, ...tabs].map((tab) => tab.confirm()));
  expect(results.map((result) => result.outcome).sort()).toEqual([
    'confirmed',
    'confirmed',
    'review-again',
    'review-again',
  ]);
  expect(await unit.query('select amount from ach_entries order by id')).toEqual([{ amount: 0 }, { amount: 5_000 }]);
});

test('a debit can be cancelled until it goes to the bank', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const [cancelled, kept] = [await cal.payByDebit([100]), await cal.payByDebit([200])];
  expect(await cancelPayment(unit.ctx, cal.actor, cancelled)).toBe(true);
  await unit.liveThrough('2026-12-28');
  expect(await cancelPayment(unit.ctx, cal.actor, kept)).toBe(false);
  expect(await sentEntries(unit, '2026-12-28')).toMatchObject([{ amount: 200 }]);
  await unit.books();
});

test("the state's bar on debits holds, also when it comes after the authorization", async () => {
  const unit = await startUnit();
  expect(await (await parentOf(unit, BLOCKED)).draft([5_000], GOOD_ACCOUNT)).toEqual({ problem: 'cards-only' });

  const cal = await parentOf(unit);
  const confirmation = await cal.payByDebit([5_000]);
  const [header, row] = readFileSync(fixture('state/people.csv'), 'utf8').split(/\r?\n/);
  await unit.importBytes(`${header}\n${row.replace(/N$/, 'Y')}\n`);
  await unit.liveThrough('2026-12-28');
  expect(await sentEntries(unit, '2026-12-28')).toEqual([]);
  expect(await cal.track(confirmation)).toMatchObject({ status: 'failed', ended: { why: 'cards-only' } });
});

test('a typed account is checked field by field', () => {
  const typed = {
    holderName: ' Ana\nRuiz ',
    type: 'savings',
    routingNumber: '1210 42882',
    accountNumber: '00-1234',
    accountNumberAgain: '001234',
  };
  expect(checkAccount(typed)).toEqual({
    account: { holderName: 'Ana Ruiz', type: 'savings', routingNumber: '121042882', accountNumber: '001234' },
  });
  expect(checkAccount({ ...typed, routingNumber: '121042881', accountNumberAgain: '1234', type: '' })).toEqual({
    faults: { routingNumber: 'invalid', accountNumberAgain: 'mismatch', type: 'missing' },
  });
  expect(checkAccount({ ...typed, holderName: 'ー' })).toEqual({ faults: { holderName: 'invalid' } });
  expect(checkAccount({ ...typed, accountNumber: '121042882' })).toEqual({
    faults: { accountNumber: 'is-routing-number' },
  });
});

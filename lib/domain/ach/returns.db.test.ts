import { expect, test } from 'vitest';
import { answer, nacha, sentEntries } from '@/test/support/bank-files';
import { CAL, GOOD_ACCOUNT, parentOf } from '@/test/support/parents';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { cancelPayment } from '../payments/manage';
import { waysToPay } from '../payments/options';
import { liftDebitLimit } from './debit-limits';
import { afterReturn, retryDebit } from './retries';
import { returnRates } from './return-rates';

/** Debits confirmed on Monday 7 December go to the bank on the 11th, and settle and post on the 14th. */
async function setUp(account = GOOD_ACCOUNT, amounts = [10_000], policy = {}) {
  const unit = await startUnit({ now: '2026-12-07T10:00:00-05:00', policy });
  const cal = await parentOf(unit);
  const confirmations = [];
  for (const amount of amounts) confirmations.push(await cal.payByDebit([amount], account));
  const offer = async (confirmation) => (await afterReturn(unit.ctx, cal.actor, confirmation, 'en')).retry;
  const retry = (confirmation, settlesOn) =>
    retryDebit(unit.ctx, cal.actor, { confirmation, settlesOn, language: 'en' });
  return { unit, cal, confirmation: confirmations[0], confirmations, offer, retry };
}

test('a return after posting is reported once, and the payer is told what to do', async () => {
  const { unit, cal, confirmation } = await setUp('9000000001');
  await unit.liveThrough('2026-12-18');
  const [{ trackingNumber }] = await unit.posted('2026-12-14');
  const { bytes, records, total } = await unit.file('returns', '2026-12-16');
  expect([records, total]).toEqual([1, 10_000]);
  expect(bytes.toString()).toMatch(
    new RegExp(`return,${trackingNumber},\\d{17},${confirmation},7000000166,JU3522457,100.00,R01,`),
  );
  expect(await unit.file('returns', '2026-12-17')).toBeUndefined();
  expect(await cal.track(confirmation)).toMatchObject({
    status: 'returned',
    ended: { why: 'no-funds', on: '2026-12-16' },
  });
  expect((await unit.mail()).at(-1).text).toMatch(/not enough money[^]*pay by card[^]*January 16, 2027/);
  expect(await unit.books()).toMatchObject({ postedCents: 0 });
  expect(await unit.query('select count(*) from ach_entries')).toEqual([{ count: 2 }]);
});

test.each([
  ['before it settles', '2026-12-12', 'failed'],
  ['on the day that it would post', '2026-12-14', 'returned'],
])('a return %s keeps it out of the posting file', async (_when, date, status) => {
  const { unit, cal, confirmation, offer } = await setUp();
  await unit.liveThrough('2026-12-11');
  await unit.at(date);
  await unit.sandbox.catchUp();
  await unit.importBytes(await nacha(date, answer((await sentEntries(unit, '2026-12-11'))[0], 'R09')));
  await unit.liveThrough('2026-12-14');
  expect([await unit.posted('2026-12-14'), await unit.file('returns', '2026-12-14')]).toEqual([[], undefined]);
  expect((await cal.track(confirmation)).status).toBe(status);
  expect(await offer(confirmation)).not.toBeNull();
  await unit.books();
});

test('a return must match on trace, amount and account, and counts once', async () => {
  const { unit, cal, confirmation } = await setUp();
  await unit.liveThrough('2026-12-14');
  const [sent] = await sentEntries(unit, '2026-12-11');
  const strays = [{ trace: '231380109999999' }, { amount: 9_999 }, { accountNumber: '4400125567' }];
  await unit.importBytes(
    await nacha('2026-12-14', ...strays.map((stray) => answer({ ...sent, ...stray }, 'R01')), answer(sent, 'R68')),
  );
  expect((await unit.work()).map((item) => item.kind)).toEqual([
    ...Array(3).fill('unmatched-return'),
    'unusual-return',
  ]);
  expect((await cal.track(confirmation)).status).toBe('posted');

  // An unknown code still means that the money has gone, and the bank may pad the account number.
  await unit.importBytes(
    await nacha('2026-12-15', answer({ ...sent, accountNumber: `00${GOOD_ACCOUNT}` }, 'R97'), answer(sent, 'R01')),
  );
  expect(await cal.track(confirmation)).toMatchObject({ status: 'returned', ended: { why: 'bank-refused' } });
  expect(await unit.query('select reason, amount from reversals')).toEqual([{ reason: 'R97', amount: 10_000 }]);
  expect(await unit.work('unusual-return')).toHaveLength(3);
  await unit.books();
});

test.each([
  ['9000000002', '2026-12-15', 'account-closed'],
  ['9000000010', '2026-12-18', 'not-authorized'],
])('account %s is disabled by its return, and its waiting debit stops', async (account, dayBefore, why) => {
  const { unit, cal, confirmation, offer } = await setUp(account);
  await unit.liveThrough(dayBefore);
  const waiting = await cal.payByDebit([700], account);
  await unit.liveThrough('2026-12-22');
  expect((await cal.track(confirmation)).ended.why).toBe(why);
  expect(await cal.track(waiting)).toMatchObject({ status: 'failed', ended: { why: 'account-disabled' } });
  expect((await waysToPay(unit.ctx, cal.actor)).bank.accounts).toEqual([]);
  expect(await offer(confirmation)).toBeNull();
  expect(await unit.query('select amount from ach_entries where file_id is not null order by id')).toEqual([
    { amount: 0 },
    { amount: 10_000 },
  ]);
  await unit.books();
});

test('a prenote that comes back stops the debit behind it', async () => {
  const { unit, cal, confirmation } = await setUp('9000000003');
  await unit.liveThrough('2026-12-14');
  expect(await sentEntries(unit, '2026-12-11')).toEqual([]);
  expect((await cal.track(confirmation)).status).toBe('failed');
  expect((await unit.mail()).at(-1).text).toContain('No money was taken');
});

test('a notice of change corrects the account before its next use', async () => {
  const { unit } = await setUp('9000000101');
  await unit.liveThrough('2026-12-11');
  expect(await sentEntries(unit, '2026-12-11')).toMatchObject([{ accountNumber: '1234567890' }]);
  expect(await unit.work()).toEqual([]);
});

test('a partial, unknown or unmatched notice goes to a person and changes nothing', async () => {
  const { unit } = await setUp();
  await unit.liveThrough('2026-12-07');
  const [prenote] = await sentEntries(unit, '2026-12-07');
  const notices = [
    answer(prenote, 'C03', { correctedData: '231380104' }),
    answer(prenote, 'C92', { correctedData: '777' }),
    answer({ ...prenote, accountNumber: '5555' }, 'C01', { correctedData: '888888' }),
    answer(prenote, 'C05', { correctedData: '37' }),
  ];
  expect((await unit.importBytes(await nacha('2026-12-08', ...notices))).status).toBe('loaded');
  await unit.liveThrough('2026-12-11');
  expect(await unit.work('notice-of-change')).toHaveLength(3);
  expect(await sentEntries(unit, '2026-12-11')).toMatchObject([
    { accountNumber: GOOD_ACCOUNT, routingNumber: '121042882', transactionCode: '37' },
  ]);
});

test('a debit is presented again only when asked, on the day picked, unchanged, and at most twice', async () => {
  const { unit, cal, confirmation, offer, retry } = await setUp('9000000011', [10_000], {
    fees: { bank: { fixedCents: 75 } },
  });
  await unit.liveThrough('2026-12-16');
  expect((await offer(confirmation)).choices[0]).toMatchObject({ sendOn: '2026-12-17', settlesOn: '2026-12-18' });
  expect(await retry(confirmation, '2026-12-25')).toBeNull();

  const withdrawn = await retry(confirmation, '2026-12-18');
  await cancelPayment(unit.ctx, cal.actor, withdrawn);
  const [first, doubleClick] = await Promise.all([
    retry(confirmation, '2026-12-22'),
    retry(confirmation, '2026-12-23'),
  ]);
  expect(doubleClick).toBe(first);
  const { settlesOn } = (await unit.query(`select settles_on from payments where confirmation = '${first}'`))[0];
  expect(await offer(confirmation)).toBeNull();

  await unit.liveThrough('2026-12-28');
  const [original] = await sentEntries(unit, '2026-12-11');
  expect([...(await sentEntries(unit, '2026-12-21')), ...(await sentEntries(unit, '2026-12-22'))]).toMatchObject([
    { amount: 10_075, batch: { ...original.batch, description: 'RETRY PYMT', effectiveOn: settlesOn } },
  ]);

  const second = await retry(first, '2026-12-30');
  await unit.liveThrough('2027-01-05');
  expect((await cal.track(second)).status).toBe('returned');
  expect([
    await offer(confirmation),
    await offer(first),
    await offer(second),
    await retry(second, '2027-01-08'),
  ]).toEqual([null, null, null, null]);
  expect(await unit.books()).toMatchObject({ postedCents: 0 });
});

test('the offer lapses after a month, and ends when the parent pays another way', async () => {
  const { unit, cal, confirmation, offer } = await setUp('9000000001');
  await unit.liveThrough('2026-12-16');
  await unit.at('2027-01-17');
  expect(await offer(confirmation)).toBeNull();
  await unit.at('2027-01-16');
  expect(await offer(confirmation)).toMatchObject({ lapsesOn: '2027-01-16' });
  const byCard = await cal.payByCard([10_000]);
  expect(await afterReturn(unit.ctx, cal.actor, confirmation, 'en')).toEqual({ followedBy: byCard, retry: null });
});

test('no retry settles more than 180 days after the first debit', async () => {
  const { unit, confirmation, offer } = await setUp();
  await unit.liveThrough('2026-12-14');
  await unit.at('2027-06-07');
  await unit.importBytes(await nacha('2027-06-07', answer((await sentEntries(unit, '2026-12-11'))[0], 'R01')));
  expect((await offer(confirmation)).choices.at(-1).settlesOn).toBe('2027-06-11');
});

test('repeated insufficient funds limit a payer to cards until the limit is lifted', async () => {
  const { unit, cal, confirmations, offer } = await setUp('9000000001', [10_000, 20_000]);
  await unit.liveThrough('2026-12-15');
  const waiting = await cal.payByDebit([700], '9000000001');
  await unit.liveThrough('2026-12-16');
  expect(await cal.draft([500], GOOD_ACCOUNT)).toEqual({ problem: 'cards-only' });
  expect((await cal.track(waiting)).ended.why).toBe('cards-only');
  expect(await offer(confirmations[1])).toBeNull();
  expect(await cal.draft([500])).toHaveProperty('draftId');

  await expect(liftDebitLimit(unit.ctx, cal.actor, CAL)).rejects.toThrow('Not allowed');
  await liftDebitLimit(unit.ctx, OPERATOR, CAL);
  expect(await unit.work('cards-only')).toEqual([]);
  expect(await cal.draft([500], GOOD_ACCOUNT)).toHaveProperty('draftId');
});

test("the three return rates are held against Nacha's thresholds", async () => {
  const { unit } = await setUp(
    GOOD_ACCOUNT,
    Array.from({ length: 20 }, (_, index) => 100 + index),
  );
  await unit.liveThrough('2026-12-14');
  const sent = await sentEntries(unit, '2026-12-11');
  await unit.importBytes(
    await nacha('2026-12-14', answer(sent[0], 'R01'), answer(sent[1], 'R08'), answer(sent[2], 'R10')),
  );
  expect(await returnRates(unit.ctx, OPERATOR)).toMatchObject([
    { name: 'unauthorized', debits: 20, basisPoints: 500, exceeded: true },
    { name: 'administrative', basisPoints: 0, exceeded: false },
    { name: 'overall', basisPoints: 1500, exceeded: false },
  ]);
  expect(await unit.work('return-rate')).toMatchObject([
    { summary: expect.stringContaining('unauthorized return rate is 5%') },
  ]);
  await unit.at('2027-02-20');
  expect((await returnRates(unit.ctx, OPERATOR)).map((rate) => rate.returns)).toEqual([0, 0, 0]);
});

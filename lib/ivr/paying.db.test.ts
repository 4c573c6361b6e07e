import { expect, test, vi } from 'vitest';
import { onKeypad } from '@/lib/domain/calls/keypad';
import { billCode } from '@/lib/domain/guests/bill-code';
import { sweepCardPayments } from '@/lib/domain/payments/card';
import { TEST_CARDS } from '@/lib/sandbox/stripe/test-cards';
import { keyedCard } from '@/test/support/caller';
import { BLOCKED, CAL, GOOD_ACCOUNT, parentOf, PIN } from '@/test/support/parents';
import { startLine, type Line } from '@/test/support/phone';
import { entriesSent, saverOf } from '@/test/support/saved-methods';
import { answerCall } from './answer';

/** Cal, about to choose how to pay this much on the first order. */
async function paying(line: Line, amount: string) {
  const caller = await line.call();
  await caller.give('1', '1#', `${CAL}#`, PIN, 'pay', 'the one ending in 0166', 'another amount', amount);
  return caller;
}

test('a card is charged once, through a decline, three requests at once, a slow processor and a lost answer', async () => {
  const line = await startLine({ policy: { phoneLine: { moto: true } } });
  const { ctx, sandbox } = line;
  await (await saverOf(line)).addCard();
  const charge = ctx.cards.chargeCard;
  const spy = vi.spyOn(ctx.cards, 'chargeCard');

  const caller = await paying(line, '$100');
  expect(await caller.give('card', ...keyedCard(TEST_CARDS.declined.number), 'yes')).toMatch(
    /declined.*no money was taken/,
  );
  expect(await caller.give('card', '1234#')).toContain('could not use that');
  expect(await caller.give('*', 'card', ...keyedCard(TEST_CARDS.authentication.number))).toContain(
    'with a fee of 2 dollars and 25 cents. The total is 102 dollars and 25 cents, from the card ending in 3 1 8 4. The state will credit it today, December 21.',
  );
  // The total cannot be talked over, until it has been heard once.
  expect(await answerCall(ctx, line.requests.at(-1)!)).toMatch(/The total is.*<Gather.*To pay now/);
  for (const doubt of ["don't pay now", "I can't pay now"])
    expect(await caller.give(doubt)).toContain('did not get that');
  expect(await answerCall(ctx, line.requests.at(-1)!)).toMatch(/<Gather.*The total is/);

  // While the first request waits on the processor, Twilio sends it twice more.
  spy.mockImplementationOnce(async (request) => {
    const sent = line.requests.at(-1)!;
    await vi.waitUntil(() => line.requests.some(({ search }) => search.includes('polls')), { timeout: 20_000 });
    const [first, second] = await Promise.all([answerCall(ctx, sent), answerCall(ctx, sent)]);
    if (!`${first}${second}`.includes('polls')) expect(first).toBe(second);
    return charge(request);
  });
  line.losePatience();
  const heard = await caller.give('pay now');
  const [{ confirmation }] = await line.query(`select confirmation from payments where collection = 'received'`);
  expect(heard).toContain('went through');
  expect(heard.replace(/[ ,]/g, '').split(confirmation)).toHaveLength(3);
  await caller.give('text');
  await caller.replay();
  expect((await line.sent('text')).filter(({ to }) => to === caller.from)).toHaveLength(1);

  // The processor charges a saved card and its answers are lost. The caller hangs up, and the sweep settles it.
  const second = await paying(line, '100 dollars');
  expect(await second.give('my card')).toContain('You paid 100 dollars a short time ago');
  const silence = { outcome: 'unknown', reason: 'timed out' } as const;
  spy.mockImplementation((request) => charge(request).then(() => silence));
  vi.spyOn(ctx.cards, 'findCharge').mockResolvedValue(silence);
  expect(await second.give('1')).toContain('Do not pay again');
  await second.hangUp();
  vi.restoreAllMocks();
  await line.at('2026-12-21', '11:00');
  await sweepCardPayments(ctx);

  const guest = await line.call();
  await guest.give('1', '2#', '7000000166#', '700#', '1');
  const said = [
    await guest.give(onKeypad(billCode(ctx, '7000000166'))),
    await guest.give(...keyedCard()),
    await guest.give('1'),
  ];
  expect(said.join()).not.toMatch(/Cal|Sato|due|389/);

  expect(await (await paying(line, '700#')).give('my card')).toContain('You paid 7 dollars a short time ago');
  expect(await line.query(`select outcome from calls where id = '${guest.id}'`)).toEqual([{ outcome: 'paid' }]);
  expect((await sandbox.stripe.charges()).map(({ amount }) => amount)).toEqual([716, 10_225, 10_225]);
  expect(await line.books()).toMatchObject({ waitingCents: 20_700 });
});

test('a debit needs a spoken yes, goes as TEL, and is confirmed in writing before it settles', async () => {
  const line = await startLine();
  await parentOf(line);
  await parentOf(line, BLOCKED);
  await line.query(`delete from users where person_id = '${CAL}'`);

  const caller = await paying(line, '5000#');
  expect(await caller.give('bank', '121042883')).toContain('I need a bank’s routing number');
  expect(await caller.give('121042882', `${GOOD_ACCOUNT}#`, 'savings')).toContain(
    'account number is 4 4 0 0, 1 2 5 5, 6 6',
  );
  expect(await caller.give('yes')).toContain(
    'Today, December 21, 2026, you, Cal Sato, authorize the Franklin Child Support Payment Center to take, one time, 50 dollars ' +
      'from your savings account ending in 5 5 6 6 by electronic debit, on or after December 29, 2026.',
  );
  expect(await answerCall(line.ctx, line.requests.at(-1)!)).toMatch(/written confirmation.*<Gather.*Do you agree/);
  expect(await caller.give('1')).toContain('Keys do not count');
  expect(await line.query('select from payments')).toEqual([]);
  expect(await caller.give('I agree')).toContain('will leave your account on Tuesday, December 29');
  expect(JSON.stringify(await line.query('select c::text from calls c'))).not.toContain(GOOD_ACCOUNT);
  expect((await line.sent('letter')).map(({ text }) => text)).toEqual([
    expect.stringMatching(/Confirmation number: \d.*you, Cal Sato, authorize.*\$50\.00.*\(800\) 555-0100/s),
  ]);

  const unwilling = await paying(line, '6000#');
  expect(await unwilling.give('my account', 'no, I do not agree')).toContain('was not made');
  expect(await (await line.call()).give('1', '1#', `${BLOCKED}#`, PIN, 'pay', '1')).not.toContain('bank');

  await line.liveThrough('2026-12-28');
  expect(await entriesSent(line, '2026-12-28')).toMatchObject([{ amount: 5_000, batch: { secCode: 'TEL' } }]);
  expect(await (await line.call()).give('1', '1#', `${CAL}#`, PIN, 'cancel')).toContain('no scheduled payment');
});

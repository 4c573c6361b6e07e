import { expect, test } from 'vitest';
import { cents } from '@/lib/base/money';
import { TEST_CARDS } from '@/lib/sandbox/stripe/test-cards';
import { CAL, KIT } from '@/test/support/parents';
import { entriesSent, saverOf } from '@/test/support/saved-methods';
import { startUnit } from '@/test/support/unit';
import { removeMethod } from '../payments/methods';
import { cancelAutopay, pauseAutopay, resumeAutopay, setSkipped } from './manage';
import { automaticBy, autopayRecord } from './outlook';
import { runAutopays } from './runs';
import { authorizeAutopay, draftAutopay, termsState } from './setup';

/** Cal, whose first order is billed $389.84 for December. */
async function start() {
  const unit = await startUnit();
  const { ctx } = unit;
  const cal = await saverOf(unit);
  const { orderId } = (await cal.bills()).orders[0];
  const draft = (terms) =>
    draftAutopay(ctx, cal.actor, {
      autopayId: null,
      frequency: 'month',
      secondDay: null,
      basis: 'fixed',
      lines: [{ orderId, amount: cents(5_000) }],
      ...terms,
    });
  return {
    unit,
    ctx,
    cal,
    draft,
    async setUp(terms) {
      const { draftId } = await draft(terms);
      const { review } = await termsState(ctx, cal.actor, draftId, 'en');
      const agree = () => authorizeAutopay(ctx, cal.actor, { draftId, terms: review.terms, language: 'en' });
      const [id, again] = await Promise.all([agree(), agree()]);
      expect(again).toBe(id);
      return id!;
    },
    /** Three workers at once. */
    async runAt(date: string, time = '16:00') {
      await unit.at(date, time);
      await Promise.all([runAutopays(ctx), runAutopays(ctx), runAutopays(ctx)]);
    },
    record: async (id: number) => (await autopayRecord(ctx, cal.actor, id))!,
    runs: async () =>
      (
        await unit.query(
          `select concat_ws(' ', due_on, outcome, p.amount) as run from autopay_runs left join payments p on p.id = payment_id order by due_on`,
        )
      ).map((row) => row.run),
    told: async () =>
      (
        await unit.query(
          `select split_part(key, ':', 3) as kind from notifications where key like 'autopay:%' order by id`,
        )
      ).map((row) => row.kind),
    bill: (month: string, monthly: number) =>
      unit.query(`
        insert into bills select case_number, order_number, '${month}', processed_on, payer_id, ${monthly}, arrears, arrears_as_of, items
        from bills where payer_id = '${CAL}' and month = '2026-12-01'`),
  };
}

test('a debit goes once, marked recurring, and a change of bank delays an installment without losing it', async () => {
  const { unit, ctx, cal, draft, setUp, runAt, runs, record } = await start();
  const old = await cal.addAccount();
  expect(await draft({ ...old, startOn: '2026-12-20' })).toEqual({ problem: 'too-early' });
  const id = await setUp({ ...old, frequency: 'week', startOn: '2026-12-29' });
  expect((await cal.review([1_000])).coming).toMatchObject({ id, dueOn: '2026-12-29', total: 5_000 });
  await unit.closeDay();
  const mail = (await unit.mail()).find((each) => each.subject.includes('autopay is set'))!;
  expect(mail.text).toContain((await record(id)).terms.authorization);
  await expect(unit.query(`update autopay_terms set "authorization" = 'other words'`)).rejects.toThrow();

  await runAt('2026-12-29', '15:58');
  expect(await runs()).toEqual([]);
  await runAt('2026-12-29');
  await unit.closeDay();
  const [entry, ...others] = await entriesSent(unit, '2026-12-29');
  expect([entry.amount, entry.batch.secCode, entry.raw.slice(76, 78), others]).toEqual([5_000, 'WEB', 'R ', []]);

  await unit.at('2027-01-04');
  expect(await removeMethod(ctx, cal.actor, old)).toBe(false);
  await setUp({ ...(await cal.addAccount('4400129999')), autopayId: id, frequency: 'week', startOn: '2027-01-05' });
  expect(await removeMethod(ctx, cal.actor, old)).toBe(true);
  expect((await record(id)).next[0]).toMatchObject({ dueOn: '2027-01-05', delayed: true, creditedOn: '2027-01-11' });
  await unit.closeDay();
  await runAt('2027-01-05');
  await unit.at('2027-01-08', '16:00');
  await unit.closeDay();
  expect(await entriesSent(unit, '2027-01-08')).toMatchObject([{ amount: 5_000, accountNumber: '4400129999' }]);
  expect((await record(id)).authorizations).toHaveLength(2);
  await unit.books();
});

test('a payment just made is called a repeat only of autopay that starts this month, or within days', async () => {
  const { unit, ctx, cal, draft } = await start();
  const card = await cal.addCard();
  const warns = async (startOn: string) => {
    const { draftId } = await draft({ ...card, startOn });
    return (await termsState(ctx, cal.actor, draftId, 'en')).review.repeats !== null;
  };
  await cal.payByCard([5_000]);
  await unit.at('2026-12-22');
  expect([await warns('2026-12-31'), await warns('2027-01-01')]).toEqual([true, false]);

  await unit.at('2026-12-30');
  await cal.payByCard([5_000]);
  await unit.at('2026-12-31');
  expect([await warns('2027-01-03'), await warns('2027-01-04')]).toEqual([true, false]);
});

test('the amount billed is never more than is left, nor raised before ten days of notice', async () => {
  const { unit, cal, setUp, runAt, runs, told, bill, record } = await start();
  const id = await setUp({ ...(await cal.addCard()), basis: 'billed', startOn: '2026-12-31' });
  expect((await record(id)).next.map((date) => [date.dueOn, date.nextMonth])).toEqual([
    ['2026-12-31', false],
    ['2027-01-31', true],
    ['2027-02-28', true],
    ['2027-03-31', false],
  ]);
  await cal.payByCard([10_000]);
  await runAt('2026-12-31');

  await bill('2027-01-01', 45_000);
  await runAt('2027-01-22');
  // A day late, which must not count against February.
  await runAt('2027-02-01', '09:00');
  await bill('2027-02-01', 45_000);
  await runAt('2027-02-28');
  await bill('2027-03-01', 20_000);
  // The clocks have gone forward.
  await runAt('2027-03-31', '15:30');
  expect(await runs()).toHaveLength(3);
  await runAt('2027-03-31');
  expect(await runs()).toEqual([
    '2026-12-31 made 28984',
    '2027-01-31 made 38984',
    '2027-02-28 made 45000',
    '2027-03-31 made 20000',
  ]);
  expect(await unit.sandbox.stripe.charges()).toHaveLength(5);

  await unit.query(`update orders set status = 'closed' where payer_id = '${CAL}'`);
  await runAt('2027-04-30');
  expect(await told()).toEqual(['authorized', 'raised', 'lowered', 'case-closed']);
  expect(await runs()).toHaveLength(4);
});

test('skips and pauses hold, downtime brings no burst, and every failure is told', async () => {
  const { unit, ctx, cal, setUp, runAt, runs, told, record } = await start();
  const id = await setUp({ ...(await cal.addCard()), frequency: 'week', startOn: '2026-12-22' });
  const kit = { kind: 'parent', personId: KIT } as const;
  expect([await cancelAutopay(ctx, kit, id), await autopayRecord(ctx, kit, id)]).toEqual([false, null]);
  expect(automaticBy([await record(id)], '2026-12-31')).toEqual({ amount: 10_000, count: 2, lastOn: '2026-12-29' });
  expect(await setSkipped(ctx, cal.actor, id, '2026-12-22', true)).toBe(true);
  expect(automaticBy([await record(id)], '2026-12-31')).toMatchObject({ amount: 5_000, count: 1 });
  await unit.at('2026-12-22', '16:00');
  expect(await setSkipped(ctx, cal.actor, id, '2026-12-22', false)).toBe(false);
  await runAt('2027-01-13');
  await pauseAutopay(ctx, cal.actor, id);
  await runAt('2027-01-27');
  await resumeAutopay(ctx, cal.actor, id);
  await runAt('2027-01-28');
  expect(await runs()).toEqual([
    '2026-12-22 skipped',
    '2026-12-29 missed',
    '2027-01-05 missed',
    '2027-01-12 made 5000',
  ]);

  await setUp({
    ...(await cal.addCard(TEST_CARDS.savesThenDeclines.number)),
    autopayId: id,
    frequency: 'half-month',
    startOn: '2027-02-01',
    secondDay: 15,
  });
  await runAt('2027-02-01');
  const [{ payment }] = (await record(id)).past;
  expect(payment.collection).toBe('failed');
  expect(await unit.query(`select from notices where kind = 'failed'`)).toHaveLength(1);

  await setUp({ ...(await cal.addAccount()), autopayId: id, frequency: 'once', startOn: '2027-02-03' });
  await unit.query(`update people set debit_blocked = true where id = '${CAL}'`);
  expect(automaticBy([await record(id)], '2027-02-28')).toBeNull();
  await runAt('2027-02-03');
  await runAt('2027-03-03');
  expect((await runs()).slice(5)).toEqual(['2027-02-03 cards-only']);
  expect((await record(id)).status).toBe('finished');
  expect((await told()).filter((kind) => kind !== 'authorized')).toEqual([
    'missed',
    'missed',
    'paused',
    'resumed',
    'cards-only',
  ]);
  expect(await unit.sandbox.stripe.charges()).toHaveLength(1);
});

test('autopay needs a verified address, and a change while it waits for a bill is not passed over in silence', async () => {
  const { unit, cal, draft, setUp, runAt, runs, told } = await start();
  const terms = { ...(await cal.addCard()), basis: 'billed' };
  const autopayId = await setUp({ ...terms, startOn: '2027-01-04' });
  await runAt('2027-01-04');
  expect(await runs()).toEqual([]);
  await setUp({ ...terms, autopayId, startOn: '2027-02-04' });
  expect([await runs(), await told()]).toEqual([['2027-01-04 missed'], expect.arrayContaining(['missed'])]);

  await unit.query('update users set email_verified_at = null');
  expect(await draft({ ...terms, startOn: '2027-02-04' })).toEqual({ problem: 'email-unverified' });
});

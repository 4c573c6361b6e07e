import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { writeBai2 } from '@/lib/formats/bai2/write';
import { plantDifference } from '@/lib/sandbox/bank/statements/errors';
import { leaveFile } from '@/lib/sandbox/counterpart';
import { batch, ded, entry, nacha, reversal } from '@/test/support/bank-files';
import { KIT, parentOf } from '@/test/support/parents';
import { account, ADA, MILO, orderToPay, payeeOf } from '@/test/support/payees';
import { OPERATOR, startUnit, type Unit } from '@/test/support/unit';
import { placeBlock } from '../blocks/blocks';
import { inTransaction } from '../context';
import { applyEvent } from '../payments/apply-event';
import { closeWorkItem } from '../work/items';
import { reconcile } from './run';
import { reconciliationSummary } from './summary';

const summaryOf = (unit: Unit) => reconciliationSummary(unit.ctx, OPERATOR, 30);

async function differences(unit: Unit, ctx = unit.ctx) {
  await reconcile(ctx, OPERATOR);
  return (await unit.work('difference')).map((item) => item.summary);
}

/** Each transaction is an amount, and perhaps a type code and a reference. */
function statement(date: string, opening: number, moves: [number, string?, string?][], accountNumber = '1234567') {
  const transactions = moves.map(([amount, typeCode = amount > 0 ? '165' : '455', customerReference = '']) => ({
    amount,
    typeCode,
    customerReference,
    bankReference: '',
    text: 'FOR 300000048',
  }));
  return writeBai2({ routingNumber: '231380104', accountNumber, date, opening, transactions });
}

test('a fortnight of every kind of money reconciles, and a planted debit is found once', async () => {
  const unit = await startUnit();
  const { ctx, sandbox } = unit;
  const [cal, kit] = [await parentOf(unit), await parentOf(unit, KIT)];
  const disputed = await cal.payByCard([20_000]);
  await cal.payByCard([0, 5_000]);
  await kit.payByDebit([6_000], '9000000001');
  const credits = [entry(10_000, ded()), entry(7_500, ded({ code: 'RI', amount: 8_000 })), entry(4_000), entry(900)];
  await leaveFile({ settings: ctx.settings }, 'bank', 'credits.ach', await nacha('2026-12-21', batch(credits)));
  await leaveFile({ settings: ctx.settings }, 'bank', 'reversal.ach', await nacha('2026-12-22', reversal(900)));
  await sandbox.catchUp();
  await unit.liveThrough('2026-12-23');
  // No event comes for this: the payout tells of it.
  await sandbox.stripe.dispute(disputed);
  await unit.liveThrough('2027-01-04');

  const books = await summaryOf(unit);
  expect(await unit.query(`select summary from work_items where kind = 'difference'`)).toEqual([]);
  expect(books.inTransit).toEqual([]);
  expect(books.days.at(-1)).toMatchObject({
    opening: 0,
    received: 47_900,
    reversed: 900,
    posted: 43_000,
    closing: 4_000,
    unanswered: 0,
  });
  expect(books.payouts).toMatchObject([
    { gross: -20_450, fees: 1_500, net: -21_950 },
    { arrivedOn: '2026-12-23', gross: 25_563, fees: 801, net: 24_762 },
  ]);
  expect((await cal.track(disputed)).status).toBe('returned');
  await unit.books();

  const journals = await Promise.all(
    books.days.filter((day) => day.journal).map((day) => unit.file('journal', day.date)),
  );
  const lines = journals.flatMap(({ bytes }) =>
    bytes
      .toString()
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',')),
  );
  const net = (rows: string[][]) =>
    rows.reduce((total, row) => total + Number(row[5].replace('.', '')) - Number(row[6].replace('.', '')), 0);
  expect(net(lines)).toBe(0);
  expect(net(lines.filter((row) => row[4] === 'cards'))).toBe(0);
  expect(net(lines.filter((row) => row[4] === 'bank'))).toBe(books.statements[0].closing);

  await plantDifference(ctx.db);
  await unit.liveThrough('2027-01-05');
  const [item, ...others] = await unit.work('difference');
  expect([item.summary, others]).toEqual([
    expect.stringContaining('The bank shows a debit of $12.34 on 2027-01-04'),
    [],
  ]);
  await closeWorkItem(ctx, OPERATOR, item.id, 'A bank fee.');
  expect(await differences(unit)).toEqual([]);
});

test('deposits and checks reconcile, and a deposit to a blocked account becomes a check', async () => {
  const unit = await startUnit({ now: '2026-12-01T10:00:00-05:00', policy: { directDeposit: { coolingDays: 1 } } });
  const [milo, ada] = [payeeOf(unit, MILO), payeeOf(unit, ADA)];
  await milo.enroll('4400000000');
  await ada.enroll('4400000001');
  await unit.liveThrough('2026-12-07');
  expect((await ada.deposit()).active).toMatchObject({ lastFour: '0001' });
  await placeBlock(unit.ctx, OPERATOR, { on: account('4400000001'), effect: 'block', reason: 'Taken over.' });
  expect(await ada.deposit()).toMatchObject({ active: null, ended: { why: 'declined' } });
  await orderToPay(unit, '2026-12-07', [MILO, 1, 1_000], [ADA, 2, 2_000]);
  await unit.liveThrough('2026-12-16');

  expect(await differences(unit)).toEqual([]);
  expect(
    await unit.query('select kind, amount from cash_items where ours and match_id is not null order by id'),
  ).toEqual([
    { kind: 'batch', amount: -1_000 },
    { kind: 'check', amount: -2_000 },
  ]);
  expect((await summaryOf(unit)).inTransit).toEqual([]);
});

test('sums and late items match, and what stays unmatched is raised until it is explained', async () => {
  const unit = await startUnit();
  const credits = (...amounts: number[]) => batch(amounts.map((amount) => entry(amount, ded({ amount }))));
  const load = async (bytes) => expect(await unit.importBytes(bytes)).toMatchObject({ status: 'loaded' });
  const closeOn = async (date: string) => {
    await unit.at(date);
    await unit.closeDay();
  };
  await load(await nacha('2026-12-21', credits(1_000, 2_000), { ...credits(555), companyId: '1002000002' }));
  await closeOn('2026-12-21');
  await unit.at('2026-12-22');
  await load(statement('2026-12-21', 0, [[3_000], [700], [-555, '475', '100001']]));
  expect(await differences(unit)).toEqual([]);
  expect(await unit.importBytes(statement('2026-12-21', 0, [[1]]))).toMatchObject({
    status: 'refused',
    problems: [{ line: 3 }],
  });
  expect(await unit.importBytes(statement('2026-12-22', 0, [], '999'))).toMatchObject({ status: 'refused' });

  await closeOn('2026-12-28');
  await load(statement('2026-12-23', 3_145, []));
  await load(statement('2026-12-24', 3_146, []).replace('015,3146', '015,3147').replaceAll(',6292,', ',6293,'));
  const found = await differences(unit);
  expect(found.toSorted()).toEqual(
    [
      'Our books have a credit of $5.55 on 2026-12-21',
      'The bank has sent no statement for 2026-12-22',
      'The bank shows a credit of $7.00 on 2026-12-21',
      'The bank shows a debit of $5.55',
      'closed at $31.47 on 2026-12-24',
      'opened at $31.46 on 2026-12-24',
      'The state has not answered 3 of the 3 lines',
    ].map((words) => expect.stringContaining(words)),
  );
  expect(found.join()).not.toContain('300000048');

  await load(await nacha('2026-12-21', credits(700)));
  await load(statement('2026-12-22', 3_145, [[555], [-555]]));
  const left = (await differences(unit)).join();
  expect(left).not.toMatch(/\$7\.00|no statement|Our books have/);
  expect(left).toContain('a debit of $5.55 on 2026-12-22');

  // A balance that a missing statement seemed to explain is raised again when that statement does not explain it.
  await unit.at('2026-12-29');
  await load(statement('2026-12-29', 9_999, []));
  expect((await differences(unit)).join()).toContain('opened at $99.99');
  await closeOn('2026-12-29');
  expect((await differences(unit)).join()).not.toContain('opened at $99.99');
  await load(statement('2026-12-28', 3_147, []));
  expect((await differences(unit)).join()).toContain('opened at $99.99');
});

test('an entry that commits after the close is in the next journal, and a line moved off the books shows', async () => {
  const unit = await startUnit();
  await unit.importBytes(await nacha('2026-12-24', batch([entry(1_000)])));
  await inTransaction(unit.ctx, async (tx) => {
    await applyEvent(tx, 'received', sql`true`, { actor: OPERATOR });
    await (await parentOf(unit)).payByCard([2_000]);
    await unit.closeDay();
  });
  await unit.at('2026-12-22');
  await unit.closeDay();
  expect((await summaryOf(unit)).days).toMatchObject([
    { received: 1_000, closing: 1_000, balances: true },
    { received: 2_000, closing: 0, balances: true },
  ]);

  await unit.query(`update payment_lines set posting = 'withdrawn' where posting = 'research'`);
  await unit.at('2026-12-23');
  await unit.closeDay();
  const payout = { id: 'po_1', arrivedOn: '2026-12-23', net: 900 };
  const cards = {
    ...unit.ctx.cards,
    listPayouts: async () => ({ outcome: 'done', value: [payout] }),
    listPayoutItems: async () => ({
      outcome: 'done',
      value: [{ id: 'txn_1', type: 'charge', chargeId: 'pi_1', gross: 2_045, fee: 89 }],
    }),
  };
  await unit.at('2027-01-11');
  expect(await differences(unit, { ...unit.ctx, cards })).toEqual(
    expect.arrayContaining(
      [
        "Suspense closed at $0.00 on 2026-12-23, and that day's ledger makes it $10.00",
        'Card payout po_1 was for $9.00, and its items come to $20.45 less $0.89',
        'The card processor shows a credit of $20.45',
        'that the card processor does not show',
      ].map((words) => expect.stringContaining(words)),
    ),
  );
});

test("a payout's items are read through every page", async () => {
  const unit = await startUnit();
  await unit.query(`
    insert into sandbox.stripe_objects (id, kind, body)
    select 'ch_' || n, 'charge', jsonb_build_object('id', 'ch_' || n, 'payment_intent', 'pi_' || n, 'status', 'succeeded', 'amount', 1000, 'created', 1)
    from generate_series(1, 205) n`);
  const { id, amount } = await unit.sandbox.stripe.payOut('2026-12-21', new Date(2_000));
  expect((await unit.ctx.cards.listPayouts('2026-12-21')).value).toEqual([
    { id, arrivedOn: '2026-12-21', net: 205 * 941 },
  ]);
  const { value: items } = await unit.ctx.cards.listPayoutItems(id);
  expect(new Set(items.map((item) => item.chargeId)).size).toBe(205);
  expect(items.reduce((net, item) => net + item.gross - item.fee, 0)).toBe(amount);
});

import { expect, test } from 'vitest';
import { day } from '@/lib/base/day';
import { CAL, KIT, parentOf } from '@/test/support/parents';
import { fixture } from '@/test/support/state-files';
import { OPERATOR, startUnit } from '@/test/support/unit';
import { historyOf, totalsOf } from './history';
import { statementOf } from './statements';

const ACTIVITY = fixture('state/activity.csv').toString();
const activity = (...rows: string[]) => `${[ACTIVITY.split('\n')[0], ...rows].join('\n')}\n`;
const parent = (personId: string) => ({ kind: 'parent', personId }) as const;

test('activity is stored once, outside the books, and without its source or hold code', async () => {
  const unit = await startUnit();
  const kit = await parentOf(unit, KIT);
  const before = await kit.bills();
  expect(await unit.importBytes(ACTIVITY)).toMatchObject({
    kind: 'activity',
    status: 'loaded',
    records: 6,
    problems: [],
  });
  expect((await unit.importBytes(ACTIVITY.replaceAll('IRSO', 'OBLG').replace('SJTO', 'ZZZZ'))).status).toBe(
    'already-loaded',
  );

  const more = await unit.importBytes(`${ACTIVITY}R3,7999999999,DR1,2026-12-11,receipt,5.00,IRSO,,,NOTHING\n`);
  expect(more.problems.map(({ severity, field }) => `${severity} ${field}`)).toEqual([
    'warning order_number',
    'warning refers_to',
  ]);
  expect(await unit.importBytes(ACTIVITY.replace('-450.00', '-45.00'))).toMatchObject({
    status: 'refused',
    problems: [{ line: 4, field: 'reference' }],
  });
  expect(
    await unit.query(
      "select count(*), array_agg(hold_category order by id) filter (where kind = 'hold') as holds from state_activity",
    ),
  ).toEqual([{ count: 7, holds: ['under-review', 'bad-address'] }]);

  // Kit pays on the second case and receives on the first, of which the history shows nothing.
  expect((await historyOf(unit.ctx, kit.actor)).map(({ report }) => report!.reference)).toEqual(['R2']);
  const [adjustment, receipt, ...rest] = await historyOf(unit.ctx, parent('300000000458'));
  expect([adjustment.amount, adjustment.report!.aboutReport, rest]).toEqual([-45_000, receipt.report!.id, []]);
  expect(await kit.bills()).toEqual(before);
  await unit.closeDay();
  expect(await unit.posted('2026-12-21')).toEqual([]);
  expect(await unit.query('select from ledger_entries where amount > 0')).toEqual([]);
  await unit.books();

  for (const { name } of await unit.query("select tablename as name from pg_tables where schemaname = 'public'")) {
    expect(await unit.query(`select from "${name}" t where t::text ~ 'IRSO|SJTO|SCBA'`), String(name)).toEqual([]);
  }
  await expect(historyOf(unit.ctx, OPERATOR)).rejects.toThrow('Only a parent');
});

test('a statement adds up, counts a return once, and outlives its order', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const cal = await parentOf(unit, CAL);
  const [first, second] = (await cal.bills()).orders;
  const card = await cal.payByCard([10_000, 2_500]);
  const bounced = await cal.payByDebit([7_000], '9000000001');
  await unit.liveThrough('2027-01-06');
  await cal.payByDebit([300]);
  const receiptOf = async (confirmation: string) => (await cal.track(confirmation)).lines[0].receiptNumber;
  const order = `${first.caseNumber},${first.orderNumber}`;
  const loaded = await unit.importBytes(
    activity(
      `R9,${order},2026-12-02,receipt,40.00,,,,`,
      `A1,${order},2026-12-29,adjustment,-15.00,,,,${await receiptOf(card)}`,
      `A2,${order},2026-12-31,adjustment,-70.00,,,,${await receiptOf(bounced)}`,
    ),
  );
  expect(loaded.problems).toEqual([]);

  const year = (await statementOf(ctx, cal.actor, '2026'))!;
  expect(year.totals).toEqual({
    received: 12_500,
    reported: 4_000,
    adjusted: -1_500,
    total: 15_000,
    onItsWay: 0,
    cameBack: 7_000,
  });
  expect(year.orders.map(({ paid }) => paid)).toEqual([12_500, 2_500]);
  expect(year.months).toMatchObject([{ month: '2026-12-01', billed: 77_041, total: 15_000 }]);
  expect(year.entries.map(({ report }) => report?.aboutPayment)).toEqual([null, undefined, undefined, card, bounced]);
  expect(await statementOf(ctx, cal.actor, '2027-01')).toMatchObject({
    to: '2027-01-06',
    unfinished: true,
    totals: { total: 0, onItsWay: 300 },
  });

  const amounts = async (filter) => (await historyOf(ctx, cal.actor, filter)).map(({ amount }) => amount);
  expect(await amounts({ orderId: second.orderId })).toEqual([2_500]);
  expect(await amounts({ standing: 'came-back' })).toEqual([7_000]);
  expect(await amounts({ kind: 'state', from: day('2026-12-02'), to: day('2026-12-29') })).toEqual([-1_500, 4_000]);
  for (const period of ['2027-02', '2026-13', 'x']) expect(await statementOf(ctx, cal.actor, period)).toBeNull();
  expect(await statementOf(ctx, parent(KIT), '2026', first.orderId)).toBeNull();

  // One order closes, and its parties change places.
  const cases = fixture('state/cases.csv')
    .toString()
    .replace(`open,iv-d,${CAL},300000000256`, `closed,iv-d,300000000256,${CAL}`);
  expect((await unit.importBytes(cases)).status).toBe('loaded');
  expect(await statementOf(ctx, cal.actor, '2026')).toMatchObject({
    totals: year.totals,
    orders: [{ open: false }, { open: true }],
  });
  expect(totalsOf(await historyOf(ctx, parent('300000000256'))).total).toBe(0);
});

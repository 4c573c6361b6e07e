import { expect, test } from 'vitest';
import { day } from '@/lib/base/day';
import { batch, ded, entry, nacha, reversal } from '@/test/support/bank-files';
import { parentOf } from '@/test/support/parents';
import { staffOf } from '@/test/support/staff';
import { fixture, startUnit } from '@/test/support/unit';
import { decideApproval } from '../approvals/decide';
import { requestCorrection } from '../corrections/request';
import { postItem } from '../work/resolve';
import { periodOf, runReport } from './catalog';
import { drawSample, listSample, recordVerdict, sampleAsCsv } from './quality';
import { tableAsCsv } from './report';

const DECEMBER = { from: day('2026-12-01'), to: day('2026-12-31') };

test('the reports tell the story of a week', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const [matcher, reviewer, auditor] = [
    await staffOf(unit, 'supervisor'),
    await staffOf(unit, 'supervisor'),
    await staffOf(unit, 'auditor'),
  ];
  const report = (name, period = DECEMBER) => runReport(ctx, auditor, name, period);
  const figures = async (name) => (await report(name)).figures.map(({ value }) => value);
  const rowsOf = async (name, key) =>
    (await report(name)).tables.find((table) => table.key === key)!.rows.map((row) => [row.name, ...row.values]);

  await unit.importBytes(await nacha('2026-12-21', batch([entry(10_000, ded()), entry(700), entry(800), entry(900)])));
  await (await parentOf(unit)).payByCard([2_500]);
  await unit.liveThrough('2026-12-22');
  const post = async (amount: number) => {
    const item = (await unit.work('unidentified')).find((each) => each.amount === amount)!;
    await postItem(ctx, matcher, item.id, { shares: [{ caseNumber: '7000005198' }], remember: false });
  };
  // Monday's money is in time in Wednesday's file, and late in Thursday's.
  await post(700);
  await unit.liveThrough('2026-12-23');
  await post(800);
  const [{ id: lineId }] = await unit.query(`select id from payment_lines where amount = 10000`);
  const shares = [{ caseNumber: '7000001001', orderNumber: 'JU2857985' }];
  await decideApproval(
    ctx,
    reviewer,
    await requestCorrection(ctx, matcher, { lineId, shares, reason: 'Misapplied' }),
    'approved',
    '',
  );
  await unit.liveThrough('2026-12-24');

  expect((await unit.posted('2026-12-24')).map(({ amount }) => amount).sort()).toEqual([10_000, 800]);
  expect(await Promise.all([figures('collections'), figures('collections')])).toEqual([
    [14_000, 4],
    [14_000, 4],
  ]);
  expect(await rowsOf('collections', 'method')).toEqual([
    ['Bank credit', 3, 11_500, 11_500 / 14_000],
    ['Card', 1, 2_500, 2_500 / 14_000],
  ]);
  const year = await report('collections', { from: day('2026-01-01'), to: DECEMBER.to });
  expect(tableAsCsv(year.tables[0]).toString()).toBe('\ufeffMonth,Lines,Amount ($),Share (%)\n2026-12,4,140.00,100\n');
  await unit.query(`update counties set name = '=SUM(A1)'`);
  expect(tableAsCsv((await report('collections')).tables[3]).toString()).toContain("\n'=SUM(A1),");
  expect((await report('timeliness')).figures).toMatchObject([
    { value: 3 / 6, met: false },
    { value: 3 },
    { value: 2 },
    { value: 1 },
  ]);
  expect(await figures('research')).toEqual([900, 1, 3, 2]);
  expect((await rowsOf('research', 'open'))[1]).toEqual(['3 to 5 days', 1, 900, 1]);

  await expect(drawSample(ctx, auditor, DECEMBER, 1)).rejects.toThrow('Not allowed');
  expect([await drawSample(ctx, reviewer, DECEMBER, 2), await drawSample(ctx, reviewer, DECEMBER, 50)]).toEqual([2, 3]);
  await expect(drawSample(ctx, reviewer, DECEMBER, 1)).rejects.toThrow('no postings left');
  const { lines } = await listSample(ctx, reviewer, DECEMBER, 1);
  await unit.query('update people set protected = true');
  const senders = (await listSample(ctx, reviewer, DECEMBER, 1)).lines.map(({ senderName }) => senderName);
  expect(lines.map(({ senderName }) => senderName)).toContain('RIVERBEND');
  expect(senders).toEqual(lines.map(({ senderName }) => senderName.replace('RIVERBEND', '••••')));
  const matched = lines.find(({ amount }) => amount === 700)!.lineId;
  await expect(recordVerdict(ctx, matcher, matched, 'right', '')).rejects.toThrow('someone else');
  await recordVerdict(ctx, reviewer, matched, 'wrong', '@payroll meant another case');
  await expect(recordVerdict(ctx, reviewer, matched, 'right', '')).rejects.toThrow('reviewed already');
  await recordVerdict(ctx, reviewer, lines.find(({ amount }) => amount === 2_500)!.lineId, 'right', '');
  expect(await figures('quality')).toEqual([0.5, expect.closeTo(1 - Math.sqrt(0.95), 8), 3]);
  expect(await unit.work('follow-up')).toMatchObject([{ amount: 700 }]);
  expect((await sampleAsCsv(ctx, auditor, DECEMBER)).toString()).toContain(",7.00,wrong,'@payroll");

  await unit.importBytes(await nacha('2026-12-24', reversal(900)));
  expect(await rowsOf('returns', 'reason')).toEqual([['Reversed by the sender', 1, 900, 1]]);

  await unit.importPath(fixture('state/disbursements.dat'));
  await unit.at('2026-12-28');
  await unit.closeDay();
  // The sandbox's state has ordered checks of its own, on earlier days.
  const [checks] = await unit.query(
    `select sum(records)::integer as records, sum(total)::bigint as total from outbound_files where kind = 'checks'`,
  );
  expect(await rowsOf('disbursements', 'method')).toEqual([['Check', checks.records, checks.total, 1]]);

  await unit.query(`
    insert into calls (id, caller, started_at, outcome, topic, queued_at, answered_at, reason) values
      ('a', '', '2026-12-22T03:00Z', 'paid', 'payment', null, null, null),
      ('b', '', '2026-12-22T15:00Z', 'agent', null, '2026-12-22T15:01Z', '2026-12-22T15:02Z', 'bill'),
      ('c', '', '2026-12-22T15:00Z', 'agent', null, '2026-12-22T15:01Z', '2026-12-22T15:04Z', 'bill'),
      ('d', '', '2026-12-22T15:00Z', 'abandoned', null, '2026-12-22T15:01Z', null, null),
      ('e', '', '2026-12-01T03:00Z', 'paid', null, null, null, null)`);
  expect(await figures('calls')).toEqual([0.25, 4, 120, 180, 180]);
  expect(await rowsOf('calls', 'day')).toEqual([
    ['2026-12-21', 1, 1, null],
    ['2026-12-22', 3, 0, 120],
  ]);
  expect(await rowsOf('calls', 'reason')).toEqual([['Bill or balance', 2, 1]]);

  for (const typed of [{ from: '2026-02-30' }, { from: '2026-12-02', to: '2026-12-01' }, { from: '2020-01-01' }])
    expect(periodOf(ctx, typed)).toEqual({
      period: { from: '2026-11-29', to: '2026-12-28' },
      problem: expect.any(String),
    });
});

import { expect, test } from 'vitest';
import { batch, ded, entry, nacha } from '@/test/support/bank-files';
import { serving, staffOf } from '@/test/support/staff';
import { OPERATOR, startUnit, type Unit } from '@/test/support/unit';
import { listPayments } from '../payments/tracking';
import { interstateReceipts } from './interstate';
import { recordRefund } from './money-back';
import { resolveToOrders } from './research';

const OHIO = { companyName: 'OH TAX OFFSET', companyId: '1009999999' };
const FEE = 250;

function credit(code: string, amount: number, { fee = FEE, direction = 'credit', ...said } = {}) {
  const cash = code.startsWith('R') ? amount - fee : amount;
  return entry(cash, ded({ code, amount, ...said }).replace('\\', '*39049\\'), { idNumber: 'OH7712', direction });
}

async function balance(unit: Unit, account: string) {
  const [{ cents }] = await unit.query(`
    select coalesce(sum(case '${account}' when debit then amount when credit then -amount end), 0)::int as cents from ledger_entries`);
  return cents;
}

test('each code posts the gross with its source and fee, and the parent cannot tell a tax offset', async () => {
  const unit = await startUnit();
  const codes = ['II', 'IT', 'IO', 'IF', 'RI', 'RT', 'RO', 'RF'];
  const credits = codes.map((code, index) => credit(code, 10_000 + index));
  await unit.importBytes(await nacha('2026-12-21', batch(credits, OHIO)));
  await unit.closeDay();

  const posted = await unit.posted('2026-12-21');
  expect(posted).toMatchObject(
    codes.map((code, index) => ({
      amount: 10_000 + index,
      source: code.endsWith('T') ? 'other-state-offset' : 'other-state',
      costRecovery: code.startsWith('R') ? FEE : 0,
    })),
  );
  expect(await unit.books()).toMatchObject({ postedCents: 80_028 });
  expect(await balance(unit, 'bank')).toBe(80_028 - 4 * FEE);

  const personId = posted[0].payerId;
  const seen = await listPayments(unit.ctx, { kind: 'parent', personId }, { limit: 20 });
  expect(seen.map((payment) => payment.amount).sort()).toEqual(posted.map((line) => line.amount));
  expect(JSON.stringify(seen)).not.toMatch(/offset/i);
  const [latest] = await interstateReceipts(unit.ctx, serving(await staffOf(unit, 'agent'), personId));
  expect(latest).toMatchObject({ senderFips: '39049', senderCase: 'OH7712', amount: 10_007, costRecovery: FEE });
});

test('the fee follows the money when it is split, rejected, reversed or paid back', async () => {
  const unit = await startUnit();
  const unknown = { caseId: '9999999999' };
  const rejected = unit.sandbox.rejectedAmount;
  const credits = [
    credit('RI', 30_000, unknown),
    credit('RO', 8_000, unknown),
    credit('RI', rejected),
    credit('RI', 500_000, { fee: 450_000 }),
  ];
  await unit.importBytes(await nacha('2026-12-21', batch(credits, OHIO)));
  const itemFor = async (amount: number) => (await unit.work()).find((item) => item.amount === amount);
  const post = async (amount: number, shares) =>
    resolveToOrders(unit.ctx, OPERATOR, (await itemFor(amount)).id, { shares, remember: false });
  expect((await itemFor(50_000)).summary).toContain('do not add up');

  await post(
    30_000,
    [20_000, 10_000].map((amount) => ({ caseNumber: '7000005198', amount })),
  );
  await recordRefund(unit.ctx, OPERATOR, (await itemFor(8_000)).id);
  await unit.liveThrough('2026-12-21');
  const fees = async (date: string) => (await unit.posted(date)).map((line) => [line.amount, line.costRecovery]);
  expect(await fees('2026-12-21')).toEqual([
    [rejected, FEE],
    [20_000, 167],
    [10_000, 83],
  ]);

  await unit.at('2026-12-22');
  await post(rejected, [{ caseNumber: '7000002553' }]);
  const reversal = batch([credit('RI', 30_000, { ...unknown, direction: 'debit' })], {
    ...OHIO,
    description: 'REVERSAL',
  });
  await unit.importBytes(await nacha('2026-12-22', reversal));
  await unit.closeDay();
  expect(await fees('2026-12-22')).toEqual([[rejected, FEE]]);
  expect(await unit.file('returns', '2026-12-22')).toMatchObject({ records: 2, total: 30_000 });
  await unit.books();
  expect(await balance(unit, 'bank')).toBe(rejected - FEE + 50_000);
  expect([await balance(unit, 'cost-recovery'), await balance(unit, 'recoupment')]).toEqual([FEE, 0]);
});

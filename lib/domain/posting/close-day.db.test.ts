import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { acknowledgementFile } from '@/lib/sandbox/state/files';
import { batch, ded, entry, nacha, reversal, sentEntries } from '@/test/support/bank-files';
import { parentOf } from '@/test/support/parents';
import { fixture, OPERATOR, startUnit } from '@/test/support/unit';
import { outboxPath, writeToOutbox } from '../files/outbox';
import { verify } from '../ledger/verify';
import { resolveToOrders } from '../receipts/research';
import { closeThrough, keepUp } from './close-day';

const MONDAY = '2026-12-21';
const credit = (date, amount) => nacha(date, batch([entry(amount, ded({ amount }))]));
const amounts = async (unit, date) => (await unit.posted(date)).map((line) => line.amount);
const closedDays = async (unit) => (await unit.query('select date from closed_days order by 1')).map((row) => row.date);

test('a day with nothing in it still has its posting file, and later money belongs to the next', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  await unit.closeDay();
  const before = await unit.file('posting', MONDAY);
  expect(
    before.bytes
      .toString()
      .split('\n')
      .map((line) => line.length),
  ).toEqual([375, 375, 0]);

  expect((await cal.review([100])).creditedOn).toBe('2026-12-22');
  await cal.payByCard([100]);
  await unit.closeDay();
  expect(await unit.file('posting', MONDAY)).toEqual(before);
  await unit.liveThrough('2026-12-22');
  expect(await unit.posted('2026-12-22')).toMatchObject([{ amount: 100, collectedOn: MONDAY }]);
});

test('closes that race each other and new payments put every line in exactly one file', async () => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  await unit.importPath(fixture('bank/credits.ach'));
  const paying = (async () => {
    for (let amount = 101; amount <= 108; amount++) await cal.payByCard([amount]).catch(() => cal.payByCard([amount]));
  })();
  await Promise.all([paying, unit.closeDay(), unit.closeDay(), unit.closeDay()]);
  await unit.liveThrough('2026-12-22');

  const lines = [...(await unit.posted(MONDAY)), ...(await unit.posted('2026-12-22'))];
  expect(new Set(lines.map((line) => line.trackingNumber)).size).toBe(lines.length);
  expect(await unit.books()).toMatchObject({ postedCents: 856_533 + 836, waitingCents: 0 });
});

test("the worker closes at the cut-off in the state's zone, and not a minute before", async () => {
  const unit = await startUnit({ policy: { timeZone: 'Pacific/Honolulu', cutoff: '15:30' } });
  await unit.at(MONDAY, '15:29');
  await keepUp(unit.ctx);
  expect(await closedDays(unit)).toEqual([]);
  await unit.at(MONDAY, '15:30');
  await keepUp(unit.ctx);
  expect(await closedDays(unit)).toEqual([MONDAY]);
});

test('after downtime every missed day gets its file, and no debit is dated in the past', async () => {
  const unit = await startUnit();
  await unit.importBytes(await credit(MONDAY, 100));
  await unit.importBytes(await credit('2026-12-23', 200));
  await (await parentOf(unit)).payByDebit([300]);
  await unit.at('2026-12-29', '09:00');
  await keepUp(unit.ctx);
  await unit.sandbox.catchUp();

  expect(await closedDays(unit)).toEqual([MONDAY, '2026-12-22', '2026-12-23', '2026-12-24', '2026-12-28']);
  expect([await amounts(unit, MONDAY), await amounts(unit, '2026-12-22'), await amounts(unit, '2026-12-23')]).toEqual([
    [100],
    [],
    [200],
  ]);
  expect(await sentEntries(unit, MONDAY)).toMatchObject([{ prenote: true, batch: { effectiveOn: '2026-12-30' } }]);
  expect(await sentEntries(unit, '2026-12-28')).toEqual([]);
  await unit.liveThrough('2027-01-06');
  expect(await amounts(unit, '2027-01-06')).toEqual([300]);
  await unit.books();
});

test('a day off, a future day, or one before the last close cannot be closed', async () => {
  const unit = await startUnit();
  await unit.closeDay();
  await expect(closeThrough(unit.ctx, OPERATOR, '2026-12-20')).rejects.toThrow('not a business day');
  await expect(closeThrough(unit.ctx, OPERATOR, '2026-12-22')).rejects.toThrow('has not begun');
  await expect(closeThrough(unit.ctx, OPERATOR, '2026-12-18')).rejects.toThrow('Check the clock');
});

test('the posting file can be EBCDIC, in which letters sort before digits', async () => {
  const unit = await startUnit({ policy: { stateFiles: { encoding: 'ebcdic' } } });
  await unit.query(
    "update orders set case_number = '7000000166', order_number = '2019DR01' where case_number = '7000000292'",
  );
  await (await parentOf(unit)).payByCard([100, 200]);
  await unit.closeDay();
  expect((await unit.file('posting', MONDAY)).bytes.subarray(0, 4)).toEqual(Buffer.from([0xf2, 0xf0, 0xf2, 0xf6]));
  expect((await unit.posted(MONDAY)).map((line) => line.orderNumber)).toEqual(['JU3522457', '2019DR01']);
  await unit.books();
});

async function postedUnit() {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  const confirmation = await cal.payByCard([100, 200]);
  await unit.closeDay();
  const lines = await unit.posted(MONDAY);
  const accepted = (line) => ({ ...line, receiptNumber: line.trackingNumber.padStart(17, '9'), rejection: null });
  const rejected = (line) => ({ ...line, receiptNumber: null, rejection: '204' });
  const answer = (date, ...answers) => unit.importBytes(acknowledgementFile(date, answers));
  return { unit, lines, accepted, rejected, answer, status: async () => (await cal.track(confirmation)).status };
}

test('a rejected line goes to suspense, and is posted again under a new tracking number', async () => {
  const { unit, lines, accepted, rejected, answer, status } = await postedUnit();
  expect(await status()).toBe('sent');
  expect(await answer(MONDAY, accepted(lines[0]), rejected(lines[1]))).toMatchObject({
    kind: 'acknowledgement',
    status: 'loaded',
    records: 2,
  });
  expect(await status()).toBe('in-review');
  expect(await unit.books()).toMatchObject({ postedCents: 100, unidentifiedCents: 200 });

  const [item] = await unit.work();
  expect(item).toMatchObject({ kind: 'rejected', summary: expect.stringContaining('204') });
  await resolveToOrders(unit.ctx, OPERATOR, item.id, { shares: [{ caseNumber: '7000000292' }], remember: false });
  await unit.at('2026-12-22');
  await unit.closeDay();
  const [again] = await unit.posted('2026-12-22');
  expect(again.trackingNumber).not.toBe(lines[1].trackingNumber);
  await answer('2026-12-22', accepted(again));
  expect(await status()).toBe('posted');

  await answer('2026-12-23', rejected(lines[0]), accepted(lines[1]));
  expect(await unit.work('state-disagrees')).toHaveLength(2);
  expect(await unit.books()).toMatchObject({ postedCents: 300, unidentifiedCents: 0 });
});

test('the state may accept a line that it rejected', async () => {
  const { unit, lines, accepted, rejected, answer, status } = await postedUnit();
  await answer(MONDAY, ...lines.map(rejected));
  await answer('2026-12-22', ...lines.map(accepted));
  expect([await status(), await unit.work()]).toEqual(['posted', []]);
  expect(await unit.books()).toMatchObject({ postedCents: 300 });
});

test('an acknowledgement that does not fit what we sent is refused whole', async () => {
  const { lines, accepted, rejected, answer, status } = await postedUnit();
  for (const [wrong, field] of [
    [accepted({ ...lines[1], trackingNumber: '0000000099' }), 'tracking_number'],
    [accepted({ ...lines[1], amount: 201 }), 'amount'],
    [rejected(lines[0]), 'tracking_number'],
  ]) {
    expect(await answer(MONDAY, accepted(lines[0]), wrong)).toMatchObject({
      status: 'refused',
      problems: [{ line: 3, field }],
    });
  }
  expect(await status()).toBe('sent');
});

test('a line that is both reversed and rejected is neither researched nor reported', async () => {
  const unit = await startUnit();
  await unit.importBytes(await credit(MONDAY, 1_313));
  await unit.closeDay();
  await unit.importBytes(await nacha(MONDAY, reversal(1_313)));
  await unit.liveThrough('2026-12-22');
  expect([await unit.work(), await unit.file('returns', '2026-12-22')]).toEqual([[], undefined]);
  expect(await unit.books()).toMatchObject({ postedCents: 0, unidentifiedCents: 0 });
});

test.each([
  ["update ledger_entries set amount = amount + 1 where credit = 'fees'", 'ledger'],
  ['delete from ledger_entries where file_id is not null', 'posting-20261221.dat'],
  ['update payment_lines set amount = 300 - amount where payment_id = 1', 'posting-20261221.dat'],
  ['update payment_lines set order_id = 3 where id = 1', 'posting-20261221.dat'],
  ["update payment_lines set posting = 'waiting', posting_file_id = null where id = 1", 'posting-20261221.dat'],
  ['update payments set amount = 301 where id = 1', 'lines'],
  [
    "update payments set collection = 'returned' where id = 1; update payment_lines set posting = 'rejected' where id = 1",
    'state',
  ],
  ["update file_chunks set content = content || 'x'::bytea", 'ach-20261221.ach'],
  ["update ach_entries set trace = '231380100000099' where trace is not null", 'ach-20261221.ach'],
  ['update ach_entries set amount = 1 where amount > 0', 'debits'],
  ['delete from work_items', 'research'],
])('verify finds: %s', async (damage, field) => {
  const unit = await startUnit();
  const cal = await parentOf(unit);
  await cal.payByCard([100, 200]);
  await cal.payByDebit([400]);
  await unit.importBytes(await nacha(MONDAY, batch([entry(500)])));
  await unit.closeDay();
  await unit.query(`set local session_replication_role = replica; ${damage}`);
  const { ok, problems } = await verify(unit.ctx, OPERATOR);
  expect(ok).toBe(false);
  expect(problems.map((problem) => problem.field)).toContain(field);
});

test('a changed or lost copy in the outbox is found, and written again byte for byte', async () => {
  const { unit } = await postedUnit();
  const file = await unit.file('posting', MONDAY);
  const path = outboxPath(unit.ctx, file);
  writeFileSync(path, 'edited');
  expect(await verify(unit.ctx, OPERATOR)).toMatchObject({
    ok: false,
    problems: [{ message: expect.stringContaining('has been changed') }],
  });
  rmSync(path);
  expect(await verify(unit.ctx, OPERATOR)).toMatchObject({ ok: true, problems: [{ severity: 'warning' }] });
  await writeToOutbox(unit.ctx, file);
  expect(readFileSync(path)).toEqual(file.bytes);
});

test('a bank file that cannot be made is raised, and the posting file goes all the same', async () => {
  const unit = await startUnit();
  await (await parentOf(unit)).payByDebit([300]);
  await unit.importBytes(await credit(MONDAY, 100));
  await unit.query("update bank_accounts set routing_number = '123'");
  await unit.closeDay();
  expect([await amounts(unit, MONDAY), await unit.work()]).toMatchObject([[100], [{ kind: 'file-not-made' }]]);

  await unit.query("update bank_accounts set routing_number = '121042882'");
  await unit.liveThrough('2026-12-22');
  expect(await sentEntries(unit, '2026-12-22')).toMatchObject([{ prenote: true }]);
  await unit.books();
});

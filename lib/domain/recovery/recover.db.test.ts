import { cpSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { day } from '@/lib/base/day';
import { fileSource } from '@/lib/formats/source';
import { makeBackup } from '@/lib/runtime/backup';
import { startAutopay } from '@/test/stored/lived-in';
import { restoredUnit, tempFolder } from '@/test/stored/restored';
import { KIT, parentOf } from '@/test/support/parents';
import { MILO, orderToPay } from '@/test/support/payees';
import { saverOf } from '@/test/support/saved-methods';
import { fixture, OPERATOR, startUnit } from '@/test/support/unit';
import { SYSTEM } from '../access';
import { inTransaction } from '../context';
import { checkItem } from '../corrections/refunds';
import { deliverFiles } from '../files/delivery';
import { settleDoubt } from '../files/delivery-state';
import { importFile } from '../files/import';
import { closeThrough } from '../posting/close-day';
import { openWorkItem } from '../work/items';
import { closeLostDay, finishRecovery, recoveryOf } from './recover';

test('after a restore to an earlier moment, nothing that went out since goes again, and no number is used twice', async () => {
  const lost = await startUnit();
  const cal = await saverOf(lost);
  await cal.payByDebit([7_000]);
  await lost.liveThrough('2026-12-23');
  await lost.at('2026-12-28');
  await startAutopay(lost, cal, { ...(await cal.addCard()), startOn: '2026-12-29' });
  await cal.payByCard([10_000]);
  await closeThrough(lost.ctx, OPERATOR, day('2026-12-28'));
  await lost.at('2026-12-29');
  await cal.payByDebit([3_000]);
  await orderToPay(lost, '2026-12-29', [MILO, 1, 4_000]);
  const [{ id: paymentId }] = await lost.query('select id from payments limit 1');
  await inTransaction(lost.ctx, (tx) => openWorkItem(tx, { ...checkItem(1), paymentId, summary: 'Write a check.' }));
  const backup = join(tempFolder(), 'backup');
  await makeBackup(lost.ctx, backup, 'test');

  // The database that will be lost sends the files that were waiting, takes more money, and closes two more days.
  const credits = { name: 'credits', source: fileSource(fixture('bank/credits.ach')) };
  await importFile(lost.ctx, OPERATOR, credits);
  await (await parentOf(lost, KIT)).payByCard([2_000]);
  for (const date of ['2026-12-29', '2026-12-30']) {
    await lost.at(date, '16:00');
    await lost.closeDay();
  }
  const NUMBERS = `
    select 'line ' || id as number from payment_lines union all select confirmation from payments
    union all select trace from ach_entries where trace is not null`;
  const used = (await lost.query(NUMBERS)).map(({ number }) => number);
  const sent = await lost.query(`select name, total from outbound_files where date > '2026-12-28' order by id`);

  const unit = await restoredUnit(backup, '2026-12-31T10:00:00-05:00');
  const { ctx } = unit;
  const known = (await unit.query(NUMBERS)).map(({ number }) => number);
  const charges = await unit.sandbox.stripe.charges();
  const answerAll = async () => {
    for (const { name } of (await recoveryOf(ctx, OPERATOR)).inDoubt) await settleDoubt(ctx, OPERATOR, name, 'arrived');
  };
  await expect(unit.closeDay()).rejects.toThrow('is held');
  await expect(finishRecovery(ctx, SYSTEM, null)).rejects.toThrow('Not allowed');
  await expect(finishRecovery(ctx, OPERATOR, day('2026-12-30'))).rejects.toThrow('would go again');
  cpSync(join(lost.home, 'outbox'), join(unit.home, 'outbox'), { recursive: true });
  // As a `recover day` that was cut off would leave it.
  mkdirSync(join(unit.home, 'sent-before-restore'));
  renameSync(join(unit.home, 'outbox/2026-12-30'), join(unit.home, 'sent-before-restore/2026-12-30'));
  await expect(finishRecovery(ctx, OPERATOR, null)).rejects.toThrow('through 2026-12-30');
  await expect(closeLostDay(ctx, OPERATOR, day('2026-12-30'))).rejects.toThrow('the next is 2026-12-29');
  await expect(closeLostDay(ctx, OPERATOR, day('2026-12-29'))).rejects.toThrow('whether the bank has ach-20261228');
  await deliverFiles(ctx);
  // A file that the bank had rejected, and then ran after all, has no time of delivery.
  await unit.query("update outbound_files set published_at = null where name = 'ach-20261228.ach'");
  await answerAll();
  const arrived = "select published_at < '2026-12-30' as early from outbound_files where name = 'ach-20261228.ach'";
  expect(await unit.query(arrived)).toEqual([{ early: true }]);

  const load = async (then) => (await importFile(then, OPERATOR, credits)).status === 'loaded';
  const remade = await closeLostDay(ctx, OPERATOR, day('2026-12-29'), load);
  await deliverFiles(ctx);
  await answerAll();
  remade.push(...(await closeLostDay(ctx, OPERATOR, day('2026-12-30'))));
  await finishRecovery(ctx, OPERATOR, day('2026-12-30'));
  await deliverFiles(ctx);
  expect(existsSync(join(unit.home, 'sandbox'))).toBe(false);
  expect(existsSync(join(unit.home, 'sent-before-restore/2026-12-29/ach-20261229.ach'))).toBe(true);
  expect((await unit.work('delivery-in-doubt')).length).toBeGreaterThan(0);

  // They differ from what was sent only by the card payments that the backup never saw.
  const totals = (files) =>
    Object.fromEntries(files.filter(({ name }) => !name.startsWith('journal')).map((file) => [file.name, file.total]));
  const posting = 'posting-20261229.dat';
  expect(totals(remade)).toEqual({ ...totals(sent), [posting]: totals(sent)[posting] - 2_000 - 5_000 });
  expect((await unit.work('follow-up')).map(({ summary }) => summary)).toEqual(
    expect.arrayContaining([expect.stringContaining('card payment of 2026-12-29 was skipped')]),
  );
  const warned = await unit.query("select item_id as id from work_notes where text like '%was restored%'");
  expect(warned).toContainEqual({ id: (await unit.work('unidentified'))[0].id });
  expect(warned).toContainEqual((await unit.query("select id from work_items where subject = 'refund:1'"))[0]);

  await (await parentOf(unit, KIT)).payByCard([1_100]);
  await unit.at('2026-12-31', '16:00');
  await unit.closeDay();
  expect(await unit.posted('2026-12-31')).toMatchObject([{ amount: 1_100 }]);
  expect([await unit.file('ach', '2026-12-31'), await unit.file('checks', '2026-12-31')]).toEqual([
    undefined,
    undefined,
  ]);
  expect(await unit.sandbox.stripe.charges()).toHaveLength(charges.length + 1);
  const fresh = (await unit.query(NUMBERS)).map(({ number }) => number).filter((number) => !known.includes(number));
  expect(fresh.length).toBeGreaterThan(10);
  expect(fresh.filter((number) => used.includes(number))).toEqual([]);
  await unit.books();
});

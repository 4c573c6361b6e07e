import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { day } from '@/lib/base/day';
import { batch, ded, entry, nacha } from '@/test/support/bank-files';
import { parentOf } from '@/test/support/parents';
import { approveNewest } from '@/test/support/payees';
import { staffOf } from '@/test/support/staff';
import { startUnit } from '@/test/support/unit';
import { decideApproval } from '../approvals/decide';
import { deliverFiles } from '../files/delivery';
import { findImportReport, importUpload } from '../files/import-reports';
import { holdRejectedFile } from '../files/rejection';
import { answerDoubt, deliveryStamp, sendAgain } from '../files/send-again';
import { keepUp } from '../posting/close-day';
import { workDetails } from '../work/details';
import { filesInHand, findSent, listLoaded, listSent } from './archive';
import { businessDay, closeByHand, filesDueIn, nearingLimit, previewPosting, readyToPost } from './day';
import { failedJobs, retryJobs } from './jobs';

const MONDAY = day('2026-12-21');

test('an operator loads, previews, closes and delivers again', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  const [accountant, supervisor] = [await staffOf(unit, 'accountant'), await staffOf(unit, 'supervisor')];
  const upload = async (bytes: Buffer) =>
    findImportReport(ctx, accountant, await importUpload(ctx, accountant, { name: 'a\0.ach', bytes, again: false }));
  const credits = await nacha('2026-12-21', batch([entry(10_000, ded()), entry(700)]));
  expect(await upload(credits.subarray(0, 400))).toMatchObject({
    status: 'refused',
    problems: expect.arrayContaining([expect.objectContaining({ severity: 'error' })]),
  });
  expect(await upload(credits)).toMatchObject({ name: 'a .ach', kind: 'nacha', status: 'loaded', total: 10_700 });
  expect(await upload(credits)).toMatchObject({ status: 'already-loaded' });
  expect((await listLoaded(ctx, accountant, { kind: 'nacha', until: MONDAY, page: 1 })).files).toHaveLength(1);
  const due = Object.fromEntries((await filesDueIn(ctx, accountant)).map(({ kind, state }) => [kind, state]));
  expect(due).toMatchObject({ nacha: 'came', statement: 'quiet', lockbox: 'not-due' });

  const parent = await parentOf(unit);
  await parent.payByCard([2_500]);
  await parent.payByDebit([4_000]);
  expect(await businessDay(ctx, accountant)).toMatchObject({
    date: MONDAY,
    closable: MONDAY,
    cutoff: new Date('2026-12-21T21:00Z'),
  });
  const preview = await previewPosting(ctx, accountant, MONDAY);
  expect(await readyToPost(ctx, accountant, MONDAY)).toEqual({ lines: 2, amount: 12_500 });
  expect(preview.channels).toEqual([
    { name: 'Sent to our bank', lines: 1, amount: 10_000 },
    { name: 'Website, signed in', lines: 1, amount: 2_500 },
  ]);
  const urgency = async (date: string) => {
    const { late, last, next } = await nearingLimit(ctx, accountant, day(date));
    return [late.amount, last.amount, next.amount];
  };
  expect(await Promise.all(['21', '22', '23', '24'].map((date) => urgency(`2026-12-${date}`)))).toEqual([
    [0, 0, 0],
    [0, 0, 700],
    [0, 700, 0],
    [700, 0, 0],
  ]);

  await Promise.all([closeByHand(ctx, accountant, MONDAY), closeByHand(ctx, supervisor, MONDAY)]);
  expect(await businessDay(ctx, accountant)).toMatchObject({ date: '2026-12-22', closable: null });
  await deliverFiles(ctx);
  const [posting] = await filesInHand(ctx, accountant, day('2026-12-22'));
  expect(posting).toMatchObject({ kind: 'posting', records: preview.lines, total: preview.amount, unanswered: 2 });
  await unit.liveThrough('2026-12-21');
  expect(await filesInHand(ctx, accountant, day('2026-12-22'))).toEqual([]);

  const again = (file) => sendAgain(ctx, accountant, { name: file.name, stamp: deliveryStamp(file) }, 'They lost it');
  expect(await again(posting)).toBe('sending');
  await expect(again(posting)).rejects.toThrow('still being delivered');
  await deliverFiles(ctx);
  const theirFolder = join(unit.home, 'sandbox', 'to-state');
  expect(await readFile(join(theirFolder, posting.name))).toEqual((await unit.file('posting', '2026-12-21'))!.bytes);
  await expect(again(posting)).rejects.toThrow('sent again since');
  await again(await findSent(ctx, accountant, posting.name));
  await deliverFiles(ctx);
  expect(await findSent(ctx, accountant, posting.name)).toMatchObject({
    delivery: 'delivered',
    lastError: expect.stringContaining('still in their folder'),
  });

  expect(await again(await findSent(ctx, accountant, 'journal-20261221.csv'))).toBe('sending');

  const [ach] = (await listSent(ctx, accountant, { kind: 'ach', page: 1 })).files;
  expect(await again(ach)).toBe('awaiting-approval');
  expect((await findSent(ctx, accountant, ach.name))!.delivery).toBe('delivered');
  const { approval } = await workDetails(ctx, supervisor, (await unit.work('approval'))[0].id);
  await decideApproval(ctx, supervisor, approval!.id, 'approved', '');
  expect((await findSent(ctx, accountant, ach.name))!.delivery).toBe('ready');

  await unit.query(
    `update graphile_worker._private_jobs set attempts = max_attempts, last_error = e'No route\\n at x'`,
  );
  expect(await failedJobs(ctx, accountant)).toContainEqual({
    task: 'deliver-files',
    jobs: 4,
    givenUp: 4,
    error: 'No route',
  });
  await retryJobs(ctx, accountant, 'deliver-files');
  await unit.sandbox.catchUp();
  expect((await failedJobs(ctx, accountant)).map(({ task }) => task)).not.toContain('deliver-files');
  expect(await readdir(theirFolder)).toEqual([]);
  await unit.books();

  // One person cannot send a bank's file again by calling it lost, and a request lapses if the file turns up.
  const delivery = async () => (await findSent(ctx, accountant, ach.name))!.delivery;
  const callLost = async () => {
    await unit.query(`update outbound_files set delivery = 'in-doubt' where kind = 'ach'`);
    expect(await answerDoubt(ctx, supervisor, ach.name, 'lost')).toBe('awaiting-approval');
    await expect(approveNewest(unit, 'approved', supervisor)).rejects.toThrow('different person');
    expect(await delivery()).toBe('in-doubt');
  };
  await callLost();
  expect(await answerDoubt(ctx, accountant, ach.name, 'arrived')).toBe('delivered');
  await expect(approveNewest(unit)).rejects.toThrow('withdrawn');
  await callLost();
  await approveNewest(unit);
  expect(await delivery()).toBe('ready');

  // The bank takes the file with the debit in it, and rejects it whole.
  await deliverFiles(ctx);
  await unit.at('2026-12-28');
  await unit.closeDay();
  const { name } = (await unit.file('ach', '2026-12-28'))!;
  const discard = () => rm(join(unit.home, 'sandbox', 'to-bank', name));
  const hold = (which = name) => holdRejectedFile(ctx, accountant, which, 'Over our limit');
  const debitOn = async (date: string) => {
    await unit.at(date);
    await keepUp(ctx);
    const [debit] = await unit.query(`select collection, settles_on::text as day from payments where method = 'debit'`);
    return Object.values(debit).join(' ');
  };
  await discard();
  await expect(hold(posting.name)).rejects.toThrow('No delivered ACH file');
  await hold();
  await expect(hold()).rejects.toThrow('No delivered ACH file');
  expect(await unit.work('delivery-in-doubt')).toContainEqual(expect.objectContaining({ subject: `file:${name}` }));
  expect(await debitOn('2026-12-29')).toBe('submitted 2026-12-29');

  expect(await answerDoubt(ctx, accountant, name, 'lost')).toBe('awaiting-approval');
  await approveNewest(unit);
  await deliverFiles(ctx);
  expect(await debitOn('2026-12-29')).toBe('submitted 2026-12-30');

  // It rejects that too, and runs its own repaired copy a day later.
  await discard();
  await hold();
  expect(await debitOn('2026-12-30')).toBe('submitted 2026-12-30');
  await answerDoubt(ctx, accountant, name, 'arrived');
  expect(await debitOn('2026-12-30')).toBe('submitted 2026-12-31');
  expect(await debitOn('2026-12-31')).toBe('received 2026-12-31');
  await expect(hold()).rejects.toThrow('counted as settled');
  await deliverFiles(ctx);
  await unit.books();
});

import { expect, test } from 'vitest';
import { parentOf } from '@/test/support/parents';
import { startUnit, type Unit } from '@/test/support/unit';
import { watchAcknowledgements } from '../files/deadline';
import { reconcileDue } from '../reconciliation/run';
import { watchBooks } from './watch-books';
import { watchQueue } from './watch-queue';

/** Those already sent: no job is run. */
async function alertsOf(unit: Unit) {
  const mail = await unit.sandbox.mailbox.list({ channel: 'email', limit: 100 });
  return mail.filter(({ to }) => to === 'operators@sdu.example').map(({ subject, text }) => `${subject} ${text}`);
}

test('a file that the state has not answered, and books that disagree, are each emailed once and then close', async () => {
  const unit = await startUnit();
  const { ctx } = unit;
  await (await parentOf(unit)).payByCard([5_000]);
  await unit.closeDay();
  await unit.at('2026-12-22', '11:59');
  await watchAcknowledgements(ctx);
  await watchBooks(ctx);
  expect(await unit.work()).toEqual([]);

  await unit.at('2026-12-22', '12:00');
  const entry = (debit: string, credit: string) =>
    unit.query(`insert into ledger_entries (debit, credit, amount, event, effective_on, recorded_at, subject)
      select '${debit}', '${credit}', 1, event, effective_on, recorded_at, 'planted' from ledger_entries limit 1`);
  await entry('bank', 'fees');
  for (const watch of [watchAcknowledgements, watchAcknowledgements, watchBooks, watchBooks]) await watch(ctx);
  expect(await unit.work()).toMatchObject([{ kind: 'unacknowledged-file', amount: 5_000 }, { kind: 'out-of-balance' }]);

  await entry('fees', 'bank');
  await unit.sandbox.catchUp();
  expect((await alertsOf(unit)).sort()).toEqual([
    expect.stringMatching(/out-of-balance .*disagree in 2 places/),
    expect.stringMatching(/unacknowledged-file .*posting-20261221.dat by 12:00 on 2026-12-22/),
  ]);
  await watchAcknowledgements(ctx);
  await watchBooks(ctx);
  expect(await unit.work()).toEqual([]);

  await unit.query('alter table ledger_days rename to lost');
  await expect(watchBooks(ctx)).rejects.toThrow();
  expect(await unit.work()).toMatchObject([
    { kind: 'out-of-balance', summary: expect.stringContaining('could not be verified') },
  ]);
});

test('the differences that one reconciliation finds make one email', async () => {
  const unit = await startUnit({ empty: true });
  await unit.query(`insert into card_payouts (id, arrived_on, gross, fees, net)
    values ('po_1', '2026-12-21', 100, 0, 99), ('po_2', '2026-12-21', 100, 0, 98)`);
  await unit.closeDay();
  await reconcileDue(unit.ctx);
  await unit.liveThrough('2026-12-22');
  expect((await unit.work('difference')).length).toBeGreaterThan(1);
  expect(await alertsOf(unit)).toEqual([expect.stringContaining('"opensdu reconcile" lists each difference')]);
});

test('with no worker, one of the processes emails that, trying until the mail goes', async () => {
  const unit = await startUnit({ empty: true });
  const { ctx } = unit;
  await watchQueue(ctx, 299);
  expect(await unit.work()).toEqual([]);

  const mail = { ...ctx.mail, send: () => Promise.reject(new Error('No mail')) };
  await expect(watchQueue({ ...ctx, mail }, 301)).rejects.toThrow('No mail');
  // A process that has only just started knows no better, and leaves the item open.
  await watchQueue(ctx, 0);
  expect(await unit.work()).toMatchObject([{ kind: 'stalled-queue' }]);

  let sent = 0;
  mail.send = (email) => (sent++, ctx.mail.send(email));
  await Promise.all([361, 362, 363].map((watched) => watchQueue({ ...ctx, mail }, watched)));
  expect([sent, await alertsOf(unit)]).toEqual([1, [expect.stringContaining('No worker has run for 5 minutes')]]);

  await unit.query("insert into graphile_worker._private_known_crontabs values ('reconcile', now(), now())");
  await watchQueue(ctx, 421);
  expect(await unit.work()).toEqual([]);
});

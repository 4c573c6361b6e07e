import { expect, onTestFinished, test } from 'vitest';
import { freeAbandonedJobs } from '@/db/workers';
import { parentOf } from '@/test/support/parents';
import { startUnit } from '@/test/support/unit';
import { tasksFor } from './tasks';
import { startWorker } from './worker';

const patiently = { timeout: 60_000 };

test("a worker that starts after downtime closes the missed days, verifies the books, and takes over a killed worker's job", async () => {
  const unit = await startUnit();
  await (await parentOf(unit)).payByCard([5_000]);
  await unit.query(
    "update graphile_worker._private_jobs set locked_by = 'pool-killed', locked_at = now() - interval '1 minute'",
  );
  await unit.query(
    "insert into graphile_worker._private_known_crontabs values ('watch-books', now() - interval '3 days', null)",
  );
  await unit.at('2026-12-23', '09:00');

  const done: object[] = [];
  const worker = await startWorker(unit.ctx, unit.databaseUrl, tasksFor(unit.ctx), (job) => done.push(job));
  try {
    await expect.poll(() => done, patiently).toContainEqual({ task: 'watch-books', outcome: 'done' });
    await expect
      .poll(() => unit.query("select from outbound_files where kind = 'posting' and delivery = 'delivered'"), patiently)
      .toHaveLength(2);
    await expect
      .poll(() => unit.sandbox.mailbox.list({ limit: 9 }), patiently)
      .toContainEqual(expect.objectContaining({ subject: expect.stringContaining('Receipt') }));
  } finally {
    await worker.stop();
  }
  expect(await unit.posted('2026-12-21')).toMatchObject([{ amount: 5_000 }]);
});

test("a living worker's job is not taken from it", async () => {
  const unit = await startUnit({ empty: true });
  let finish;
  const slow = new Promise((resolve) => (finish = resolve));
  const worker = await startWorker(unit.ctx, unit.databaseUrl, { queued: {}, periodic: { slow: () => slow } });
  const held = () =>
    unit.query("select from graphile_worker.jobs where task_identifier = 'slow' and locked_by is not null");
  onTestFinished(async () => {
    finish();
    await worker.stop();
  });
  await expect.poll(held, patiently).toHaveLength(1);
  await unit.query("update graphile_worker._private_jobs set locked_at = locked_at - interval '1 hour'");
  await freeAbandonedJobs(unit.ctx.db);
  expect(await held()).toHaveLength(1);
});

/** The thread that reads an upload is real here, and really runs out of memory or is ended. */
import { syncBuiltinESMExports } from 'node:module';
import threads, { type Worker } from 'node:worker_threads';
import { afterEach, expect, it, vi } from 'vitest';
import { MINUTE_MS } from '@/lib/base/clock';
import { readUpload } from '@/lib/domain/remittances/reading';
import { beginUpload } from '@/lib/domain/remittances/uploads';
import { employerOf, PAYROLL, payroll } from '../support/employers';
import { startUnit } from '../support/unit';

function restore(): void {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
}
afterEach(restore);

/** Gives the threads that start from now on, whose heap may be cut down so that a modest file fills it. */
function watchThreads(heapMb?: number): { worker: Worker; askedMb: number }[] {
  const Real = threads.Worker;
  const started = [];
  vi.spyOn(threads, 'Worker').mockImplementation(function (file, options) {
    const askedMb = options.resourceLimits.maxOldGenerationSizeMb;
    const worker = new Real(file, { ...options, resourceLimits: { maxOldGenerationSizeMb: heapMb ?? askedMb } });
    started.push({ worker, askedMb });
    return worker;
  });
  syncBuiltinESMExports();
  return started;
}

it('refuses an upload whose thread runs out of memory or time, and reads the next', async () => {
  const unit = await startUnit();
  const employer = await employerOf(unit);
  const warned = vi.fn();
  const ctx = { ...unit.ctx, log: { warn: warned } };
  async function upload(content: string) {
    const { remittanceId } = await beginUpload(unit.ctx, employer.actor, {
      name: 'payroll',
      bytes: Buffer.from(content),
    });
    await readUpload(ctx, remittanceId);
    return JSON.stringify(await employer.find(remittanceId));
  }
  const long = payroll(...Array(90_000).fill(PAYROLL.split('\n')[1]));

  const starved = watchThreads(24);
  expect(await upload(long)).toContain('reading-failed');
  expect(warned.mock.lastCall[0].cause).toBe('ERR_WORKER_OUT_OF_MEMORY');
  expect(starved).toMatchObject([{ askedMb: 1024 }]);
  restore();

  const late = watchThreads();
  const limit = vi.spyOn(AbortSignal, 'timeout').mockImplementation(() => {
    const passing = new AbortController();
    late[0].worker.once('online', () => passing.abort());
    return passing.signal;
  });
  expect(await upload(long)).toContain('reading-failed');
  expect(warned.mock.lastCall[0].cause).toBe('ABORT_ERR');
  expect(limit).toHaveBeenCalledWith(2 * MINUTE_MS);
  expect(late[0].worker.threadId).toBe(-1);
  restore();

  expect(await upload(PAYROLL)).toContain('296088');
});

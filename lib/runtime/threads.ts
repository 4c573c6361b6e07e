/** Runs each heavy task in a worker thread of its own, which is ended if it takes too long or too much memory. */
import { once } from 'node:events';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { MINUTE_MS } from '@/lib/base/clock';
import type { Threads } from '@/lib/domain/threads';
import { PACKAGE_ROOT } from './package-root';
import type { PackedPayroll, Task } from './thread';

const HEAP_MB = 1024;
const READING_MS = 2 * MINUTE_MS;
const RENDERING_MS = 5 * MINUTE_MS;
const AT_ONCE = 2;

async function inThread<Answer>(workerData: Task, limitMs: number): Promise<Answer> {
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_MB };
  const worker = new Worker(join(PACKAGE_ROOT, 'dist', 'thread.js'), { workerData, resourceLimits, stderr: true });
  // The workbook library prints pieces of a damaged file, which must not reach the log.
  worker.stderr.resume();
  try {
    return (await once(worker, 'message', { signal: AbortSignal.timeout(limitMs) }))[0] as Answer;
  } finally {
    await worker.terminate();
  }
}

const running = new Set<Promise<unknown>>();

/** For tasks that a request waits on, which no queue of jobs holds to a few at once. */
async function inTurn<Answer>(task: Task, limitMs: number): Promise<Answer> {
  while (running.size >= AT_ONCE) await Promise.race(running);
  const answer = inThread<Answer>(task, limitMs);
  const ended: Promise<unknown> = Promise.allSettled([answer]).then(() => running.delete(ended));
  running.add(ended);
  return answer;
}

export const threads: Threads = {
  async readPayroll(bytes, answers) {
    const { result, batches } = await inThread<PackedPayroll>({ bytes, answers }, READING_MS);
    for (const batch of batches) {
      if (result.outcome === 'rows') result.rows.push(...(JSON.parse(batch) as typeof result.rows));
      await setImmediate();
    }
    return result;
  },

  readNewHires: (hires, answers) => inTurn({ hires, answers }, READING_MS),
  renderPdf: (document) => inTurn({ document }, RENDERING_MS),
};

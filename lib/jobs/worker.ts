import { EventEmitter } from 'node:events';
import {
  Logger,
  parseCronItems,
  run,
  runOnce,
  type RunnerOptions,
  type Task,
  type TaskList,
  type WorkerEvents,
} from 'graphile-worker';
import { DAY_MS } from '@/lib/base/clock';
import { traced } from '@/lib/base/trace';
import type { Context } from '@/lib/domain/context';
import { claimWorkerName, freeAbandonedJobs, settleStoppedWorker } from '@/db/workers';
import type { Tasks } from './tasks';

export interface Worker {
  /** Waits for the jobs in hand. */
  stop(): Promise<void>;
}

export type JobTimer = (job: { task: string; outcome: 'done' | 'failed' }, seconds: number) => void;

/** In UTC, which is night in every state. */
const NIGHTLY = '30 8 * * *';

/** More than can be in hand at once. */
const REMEMBERED_JOBS = 200;

function optionsFor(ctx: Context, url: string, tasks: TaskList, timer?: JobTimer): RunnerOptions {
  const logger = new Logger(() => (level, message, meta) => {
    // A task's failure has been logged already, with its trace.
    ctx.log[meta?.failure ? 'debug' : level === 'error' ? 'error' : level === 'warning' ? 'warn' : 'debug'](message);
  });
  const taskList = Object.fromEntries(
    Object.entries(tasks).map(([name, task]) => [name, task && observed(ctx, task, timer)]),
  );
  return { connectionString: url, taskList, logger, noHandleSignals: true };
}

/** Whatever the task logs names the job, and the request that asked for it. */
function observed(ctx: Context, task: Task, timer?: JobTimer): Task {
  return (payload, helpers) => {
    const { requestId } = payload as { requestId?: string };
    const { task_identifier: job, id: jobId, attempts } = helpers.job;
    return traced({ requestId, job, jobId }, async () => {
      const started = performance.now();
      try {
        await task(payload, helpers);
      } catch (err) {
        timer?.({ task: job, outcome: 'failed' }, (performance.now() - started) / 1000);
        ctx.log.error({ err, attempts }, 'A job failed');
        throw err;
      }
      const ms = performance.now() - started;
      timer?.({ task: job, outcome: 'done' }, ms / 1000);
      ctx.log[requestId ? 'info' : 'debug']({ ms: Math.round(ms) }, 'Job done');
    });
  };
}

export async function startWorker(ctx: Context, url: string, tasks: Tasks, timer?: JobTimer): Promise<Worker> {
  const periodic = { 'free-abandoned-jobs': () => freeAbandonedJobs(ctx.db), ...tasks.periodic };
  const names = Object.keys(periodic);
  const taskList = { ...tasks.queued, ...tasks.nightly } as TaskList;
  for (const [name, task] of Object.entries(periodic)) taskList[name] = skippingOverlaps(task);

  const events: WorkerEvents = new EventEmitter();
  let claim: Promise<() => Promise<void>> | undefined;
  let poolName = '';
  const lastDone: number[] = [];
  events.on('job:success', ({ job }) => {
    if (lastDone.push(Number(job.id)) > REMEMBERED_JOBS) lastDone.shift();
  });
  events.once('pool:create', ({ workerPool }) => {
    poolName = workerPool.id;
    claim = claimWorkerName(url, workerPool.id);
  });

  const runner = await run({
    ...optionsFor(ctx, url, taskList, timer),
    events,
    concurrency: names.length + 2,
    maxPoolSize: names.length + 2,
    parsedCronItems: parseCronItems([
      ...names.map((task) => ({
        task,
        match: '* * * * *',
        options: { backfillPeriod: 0, maxAttempts: 1, jobKey: task },
      })),
      ...Object.keys(tasks.nightly ?? {}).map((task) => ({
        task,
        match: NIGHTLY,
        options: { backfillPeriod: DAY_MS, maxAttempts: 3, jobKey: task },
      })),
    ]),
  });
  const release = await claim;
  for (const task of names) await runner.addJob(task, {}, { maxAttempts: 1, jobKey: task });

  return {
    async stop() {
      await runner.stop();
      await settleStoppedWorker(ctx.db, poolName, lastDone).catch((err: unknown) =>
        ctx.log.warn({ err }, 'The last jobs could not be recorded as done, and may run again'),
      );
      await release?.();
    },
  };
}

/** A slow task keeps to one of the worker's slots, so that it cannot crowd out the rest. */
function skippingOverlaps(task: () => Promise<unknown>): () => Promise<void> {
  let running = false;
  return async () => {
    if (running) return;
    running = true;
    try {
      await task();
    } finally {
      running = false;
    }
  };
}

/** Runs the queued jobs that are due, and returns. */
export async function runQueuedJobs(ctx: Context, url: string, tasks: Tasks): Promise<void> {
  await runOnce({ ...optionsFor(ctx, url, tasks.queued as TaskList), concurrency: 1, maxPoolSize: 2 });
}

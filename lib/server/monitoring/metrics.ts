/** What Prometheus reads. No label comes from a caller's own text. */
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Context } from '@/lib/domain/context';
import { unitState, type UnitState } from '@/lib/domain/operations/health';

export interface Metrics {
  request(labels: { method: string; route: string; status: number }, seconds: number): void;
  job(labels: { task: string; outcome: 'done' | 'failed' }, seconds: number): void;
  /** In Prometheus's text format. */
  read(): Promise<{ type: string; text: string }>;
}

const GAUGES: [name: string, help: string, read: (unit: UnitState) => number | null][] = [
  ['jobs_waiting', 'Jobs that are due and not yet taken', ({ queue }) => queue.waiting],
  ['jobs_failed', 'Jobs whose last try failed', ({ queue }) => queue.failed],
  ['job_longest_wait_seconds', 'The longest that a due job has waited', ({ queue }) => queue.longestWaitSeconds],
  ['worker_silence_seconds', 'Since any worker began the periodic tasks', ({ queue }) => queue.silentSeconds],
  ['days_unclosed', 'Business days past their cut-off and not closed', (unit) => unit.unclosedDays],
  ['files_undelivered', 'Files made and not delivered', (unit) => unit.undeliveredFiles],
];

export function createMetrics(ctx: Context): Metrics {
  const own = new Registry();
  collectDefaultMetrics({ register: own });
  const requests = new Histogram({
    name: 'opensdu_request_seconds',
    help: 'Time to answer a request',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.025, 0.1, 0.25, 1, 5, 15],
    registers: [own],
  });
  const jobs = new Histogram({
    name: 'opensdu_job_seconds',
    help: 'Time to run a job',
    labelNames: ['task', 'outcome'],
    buckets: [0.1, 1, 10, 60, 600],
    registers: [own],
  });
  return {
    request: (labels, seconds) => requests.observe(labels, seconds),
    job: (labels, seconds) => jobs.observe(labels, seconds),
    async read() {
      const all = Registry.merge([own, await unitMetrics(ctx)]);
      return { type: all.contentType, text: await all.metrics() };
    },
  };
}

/** Made anew for each reading, so that without the database they are absent and not stale. */
async function unitMetrics(ctx: Context): Promise<Registry> {
  const registry = new Registry();
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name: `opensdu_${name}`, help, labelNames, registers: [registry] });
  const unit = await unitState(ctx).catch((err: unknown) => ctx.log.error({ err }, 'The metrics could not be read'));
  gauge('database_up', 'Whether the database answered').set(unit ? 1 : 0);
  if (!unit) return registry;

  for (const [name, help, read] of GAUGES) {
    const value = read(unit);
    if (value !== null) gauge(name, help).set(value);
  }
  const work = gauge('work_items_open', 'Open work items, of which alerts are some kinds', ['kind']);
  for (const { kind, items } of unit.openWork) work.set({ kind }, items);
  return registry;
}

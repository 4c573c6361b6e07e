/** `opensdu start` and `opensdu worker`: a process that serves the site, runs the jobs, or does both, until it is stopped. */
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '@/lib/base/failure';
import { loadSettings } from '@/lib/base/settings';
import { adoptStateFormat } from '@/lib/domain/files/state-format';
import { refuseWhileRecovering } from '@/lib/domain/recovery/hold';
import { tasksFor } from '@/lib/jobs/tasks';
import { startWatchdog } from '@/lib/jobs/watchdog';
import { startWorker, type Worker } from '@/lib/jobs/worker';
import { openRuntime, type Runtime } from '@/lib/runtime/runtime';
import { createMetrics } from '@/lib/server/monitoring/metrics';
import { listen, localUrlOf, type Site } from '@/lib/server/site';
import { print, type Outcome } from './output';

export interface Duties {
  site: boolean;
  jobs: boolean;
  /** Where a process with no site answers for its health and its metrics. */
  port?: number;
  dev?: boolean;
  json?: boolean;
}

export async function serve(duties: Duties): Promise<void> {
  const settings = loadSettings({ ...process.env, ...(duties.port !== undefined && { PORT: String(duties.port) }) });
  if (duties.dev && settings.mode === 'live') throw new SetupError('--dev is for a sandbox. Leave it out when live.');
  const stop = new AbortController();
  // A second signal changes nothing: npm passes on a Ctrl-C that the terminal has already sent.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop.abort());

  // The port is taken first, so that a second start fails before it has touched anything.
  const server = duties.site || duties.port !== undefined ? await listen(settings) : null;
  const runtime = await openRuntime(settings, duties.site ? localUrlOf(settings) : settings.url).catch(
    async (error: unknown) => {
      await server?.close();
      throw error;
    },
  );
  try {
    await run(runtime, server, duties, stop.signal);
  } catch (error) {
    if (!stop.signal.aborted || (error as Error).name !== 'AbortError') throw error;
  } finally {
    await runtime.close();
  }
}

async function run(runtime: Runtime, server: Site | null, duties: Duties, stopping: AbortSignal): Promise<void> {
  const { ctx, sandbox } = runtime;
  const { site, jobs, dev = false } = duties;
  const { mode, drainSeconds, vendorUrls } = ctx.settings;
  let worker: Worker | undefined;
  let stopWatchdog: (() => Promise<void>) | undefined;
  let noticeMs = 0;
  // Next does this for a site. The queue library leaves some of its queries unawaited, and those fail with the database.
  if (!site) process.on('unhandledRejection', (err) => ctx.log.error({ err }, 'Some background work failed'));
  try {
    await refuseWhileRecovering(ctx);
    await adoptStateFormat(ctx);
    if (sandbox) {
      const { awaitDemo, loadDemo } = await import('./demo');
      await (site ? loadDemo(sandbox, stopping) : awaitDemo(ctx, sandbox, stopping));
    }

    const metrics = createMetrics(ctx);
    await (site ? server?.open(runtime, dev, metrics) : server?.openProbes(runtime, metrics));
    if (jobs) {
      const tasks = tasksFor(ctx);
      const periodic = { ...tasks.periodic, ...sandbox?.periodic };
      worker = await startWorker(ctx, runtime.databaseUrl, { ...tasks, periodic }, metrics.job);
    }
    stopWatchdog = startWatchdog(ctx, jobs);

    if (vendorUrls.stripe || vendorUrls.twilio) ctx.log.warn(vendorUrls, 'A vendor is reached through this machine');
    ctx.log.info({ mode, site, jobs }, 'Started');
    print(await welcome(runtime, duties), duties.json ?? false);
    if (site) noticeMs = drainSeconds * 1000;
    if (!stopping.aborted) await once(stopping, 'abort');
    ctx.log.info('Stopping, once the work in hand is done');
  } finally {
    const ended = Promise.all([sleep(noticeMs), worker?.stop(), stopWatchdog?.()]);
    await server?.close(ended);
    await ended;
  }
  ctx.log.info('Stopped');
}

async function welcome({ ctx, sandbox }: Runtime, { site, jobs }: Duties): Promise<Outcome> {
  const { url, mode } = ctx.settings;
  const demo = site && sandbox ? await (await import('./demo')).describeSandbox(sandbox, url) : null;
  return {
    json: { url, mode, site, jobs, signIns: demo?.signIns ?? [] },
    text: [
      '',
      site ? `OpenSDU is running at ${url}` : 'OpenSDU is running the jobs.',
      ...(jobs ? [] : ['It runs no jobs here, so "opensdu worker" must be running too.']),
      ...(demo?.text ?? []),
      '',
      'Press Ctrl-C to stop.',
    ],
  };
}

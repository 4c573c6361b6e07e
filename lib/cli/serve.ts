/** `opensdu start`: the site, the phone webhooks and the jobs in one process. */
import { loadSettings } from '@/lib/base/settings';
import { adoptStateFormat } from '@/lib/domain/files/state-format';
import { tasksFor } from '@/lib/jobs/tasks';
import { startWorker } from '@/lib/jobs/worker';
import { DEMO_PASSWORD, DEMO_PIN } from '@/lib/sandbox/demo/cast';
import { print, table, withProgress, type Outcome } from './output';
import { openRuntime, type Runtime } from './runtime';
import { listen, localUrlOf } from './site';

/** Thrown to leave the demo's load, which goes on from the same day at the next start. */
const INTERRUPTED = new Error('Interrupted');

export async function serve(options: { json?: boolean; dev?: boolean }): Promise<void> {
  const settings = loadSettings(process.env);
  let stopping = false;
  const stopped = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.on(signal, () => {
        stopping = true;
        resolve();
      });
    }
  });

  const site = await listen(settings);
  const runtime = await openRuntime(settings, localUrlOf(settings)).catch(async (error: unknown) => {
    await site.close();
    throw error;
  });
  const { ctx, sandbox } = runtime;
  let worker;
  try {
    await adoptStateFormat(ctx);
    await withProgress('Loading the demo', async (report) =>
      sandbox?.loadDemo((fraction) => {
        if (stopping) throw INTERRUPTED;
        report(fraction);
      }),
    );
    await site.open(runtime, options.dev ?? false);
    const { queued, periodic } = tasksFor(ctx);
    worker = await startWorker(ctx, runtime.databaseUrl, { queued, periodic: { ...periodic, ...sandbox?.periodic } });
    print(await welcome(runtime), options.json ?? false);
    await stopped;
  } catch (error) {
    if (error !== INTERRUPTED) throw error;
  } finally {
    await Promise.all([site.close(), worker?.stop()]);
    await runtime.close();
  }
}

async function welcome({ ctx, sandbox }: Runtime): Promise<Outcome> {
  const { url, mode } = ctx.settings;
  const parents = (await sandbox?.demoParents()) ?? [];
  const signIns = parents.map(({ email, participantId }) => ({
    email,
    password: DEMO_PASSWORD,
    participantId,
    pin: DEMO_PIN,
  }));
  const text = ['', `OpenSDU is running at ${url}`];
  if (sandbox) text.push(`This is a sandbox, and no money moves. Start at ${url}/sandbox`);
  if (parents.length > 0) {
    const rows = parents.map((parent) => [`  ${parent.email}`, parent.participantId, parent.story]);
    text.push('', `Fictional demo parents (password ${DEMO_PASSWORD}, phone PIN ${DEMO_PIN}):`, ...table(rows));
  }
  return { json: { url, mode, signIns }, text: [...text, '', 'Press Ctrl-C to stop.'] };
}

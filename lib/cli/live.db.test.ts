import { spawn } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import postgres from 'postgres';
import { expect, onTestFinished, test } from 'vitest';
import { entriesOfBuild, visitorOf } from '@/e2e/support/http';
import { freePort } from '@/e2e/support/product';
import { loadSettings } from '@/lib/base/settings';
import { inTransaction } from '@/lib/domain/context';
import { openWorkItem } from '@/lib/domain/work/items';
import { openRuntime } from '@/lib/runtime/runtime';
import { DEMO_PARENTS, DEMO_PASSWORD } from '@/lib/sandbox/demo/cast';
import { PAGE_PATH } from '@/lib/sandbox/stripe/sessions';
import { dropDatabase, newDatabase } from '@/test/support/database';
import { liveUnit } from '@/test/support/live-unit';

const ROOT = join(import.meta.dirname, '..', '..');
const patiently = { timeout: 60_000 };
const ENTRIES = entriesOfBuild();
const actionIn = (folder: string) => ENTRIES.find(({ key }) => key.startsWith(folder))!;

async function startLive(env: Record<string, string>, ...args: string[]) {
  const port = String(await freePort());
  const list = join(env.OPENSDU_HOME, `scripts-${port}.json`);
  const command = [join(ROOT, 'bin/opensdu.js'), ...args, ...(args[0] === 'worker' ? ['--port', port] : []), '--json'];
  const child = spawn(process.execPath, ['--require', join(ROOT, 'test/support/list-scripts.cjs'), ...command], {
    env: { ...env, PORT: port, OPENSDU_DRAIN_SECONDS: '0', SCRIPTS_LIST: list },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (log += text));
  const exited = once(child, 'close');
  const welcome = JSON.parse(String((await once(child.stdout, 'data'))[0]));
  expect(welcome, log).toMatchObject({ mode: 'live', signIns: [] });

  const url = `http://127.0.0.1:${port}`;
  return {
    url,
    text: () => log,
    /** Throws unless every line is JSON. */
    lines: () => [...log.matchAll(/.+(?=\n)/g)].map(([line]) => JSON.parse(line)),
    health: async () => (await fetch(`${url}/api/health`)).status,
    metrics: (token = env.OPENSDU_METRICS_TOKEN) =>
      fetch(`${url}/api/metrics`, { headers: { authorization: `Bearer ${token}` } }),
    signal: () => child.kill('SIGTERM'),
    status: async () => (await exited)[0],
    /** Our own files that it had loaded when it ended. */
    loaded: (): string[] =>
      JSON.parse(readFileSync(list, 'utf8'))
        .map((name: string) => (name.startsWith('file:') ? fileURLToPath(name) : name))
        .filter((path: string) => /^\/(dist|\.next)\//.test(path.slice(ROOT.length)) && existsSync(path)),
  };
}

type Live = Awaited<ReturnType<typeof startLive>>;

async function expectNoSandbox({ url }: Live, webhookSecret: string) {
  const visitor = visitorOf(url);
  const entries = ENTRIES.filter(({ key }) => key.includes('/sandbox'));
  expect(entries.length).toBeGreaterThan(15);
  for (const { key, method, path, actionId } of entries) {
    const own = path.replace(/\[\w+\]/g, '1');
    if (!actionId) {
      expect.soft((await visitor.send(method, own)).status, key).toBe(404);
      continue;
    }
    expect.soft((await visitor.act(actionId, own)).status, key).toBe(404);
    // Next takes an action at any page's address, and passes it on to the page that has it.
    for (const answer of [await visitor.act(actionId, '/sign-in'), await visitor.call(actionId, '/sign-in')]) {
      expect.soft(answer.to, key).toBe('');
    }
  }
  for (const path of [`${PAGE_PATH}cs_test_1`, '/%73andbox', '/es/sandbox', '/SANDBOX', '/sandbox.rsc']) {
    expect.soft((await visitor.send('GET', path)).status, path).toBe(404);
  }
  expect((await visitor.send('GET', '/sandbox', undefined, { accept: 'text/html' })).body).toContain('<h1');
  expect((await visitor.send('GET', '/')).body).toMatch(/^(?!.*sandbox).*Saguaro/is);

  const event = JSON.stringify({ id: 'evt_1', type: 'charge.refunded', data: { object: {} } });
  const deliver = async (secret: string) => {
    const at = Math.floor(Date.now() / 1000);
    const signature = `t=${at},v1=${createHmac('sha256', secret).update(`${at}.${event}`).digest('hex')}`;
    const headers = { 'stripe-signature': signature };
    return (await fetch(`${url}/api/stripe/webhook`, { method: 'POST', body: event, headers })).status;
  };
  expect([await deliver(''), await deliver(webhookSecret)]).toEqual([400, 200]);
}

function expectNoSandboxCode(live: Live, witness: RegExp) {
  const loaded = live.loaded();
  expect(loaded).toContainEqual(expect.stringMatching(witness));
  // The command's bundle names each source file in a comment. The site's is told by its folder and by the demo's words.
  const ofSandbox = (path: string) =>
    path.includes('/app/sandbox/') || new RegExp(`// lib/sandbox/|${DEMO_PASSWORD}`).test(readFileSync(path, 'utf8'));
  expect(loaded.filter(ofSandbox)).toEqual([]);
}

test('a live web process and worker have no sandbox, can be followed and measured, and drain', async () => {
  const databaseUrl = await newDatabase();
  onTestFinished(() => dropDatabase(databaseUrl));
  const { env, home, secrets, mail } = await liveUnit(databaseUrl);
  const sql = postgres(databaseUrl, { max: 3 });
  onTestFinished(() => sql.end({ timeout: 1 }));
  const { ctx, close } = await openRuntime(loadSettings(env));
  await inTransaction(ctx, (tx) => openWorkItem(tx, { kind: 'refused-file', subject: 'a', summary: 'Refused.' }));
  await close();
  await sql`update graphile_worker._private_jobs set run_at = now() - interval '6 minutes'`;
  const subjects = () => mail.received.map((message) => /^Subject: .*: (.*)$/m.exec(message)![1]);

  // With no worker, the queued alert waits, and the web process says so by itself.
  const web = await startLive(env, 'start', '--web-only');
  await expect.poll(subjects, patiently).toEqual(['stalled-queue']);

  // What moves a sandbox's clock moves nothing here.
  await sql.notify('sandbox_clock', JSON.stringify({ name: 'skipped:real time', skipped: 1e10, by: 'test' }));
  await expectNoSandbox(web, secrets.STRIPE_WEBHOOK_SECRET);
  expect(await sql`select from card_events where received_at between now() - interval '1 hour' and now()`).toHaveLength(
    1,
  );
  expect(await sql`select from users union all select from people`).toEqual([]);
  expect(await sql`select from pg_namespace where nspname = 'sandbox'`).toEqual([]);
  expect(['sandbox', 'sandbox-secrets.json'].filter((name) => existsSync(join(home, name)))).toEqual([]);

  const visitor = visitorOf(web.url);
  for (const path of ['/es/pay/track/PRIVATE?ssn=PRIVATE', '/pay/track/%E0PRIVATE', '/PRIVATE', '/_next/PRIVATE']) {
    await visitor.send('GET', path, undefined, { 'x-request-id': 'PRIVATE' });
  }
  const reset = actionIn('/reset-password#askForLink');
  await visitor.act(reset.actionId!, reset.path, { email: 'PRIVATE@example.com' });
  const requestId = (await fetch(`${web.url}/privacy`)).headers.get('x-request-id');
  await expect
    .poll(web.lines)
    .toContainEqual(expect.objectContaining({ level: 'info', requestId, route: '/privacy', status: 200 }));
  const asked = web.lines().find(({ route, method }) => route === reset.path && method === 'POST');

  expect([(await web.metrics('')).status, (await web.metrics(secrets.OPENSDU_SECRET)).status]).toEqual([401, 401]);
  const metrics = await (await web.metrics()).text();
  expect(metrics).toMatch(/^opensdu_request_seconds_count\{method="GET",route="\/pay\/track\/\[token\]",status="\d+"/m);
  expect(metrics).toContain('\nopensdu_work_items_open{kind="stalled-queue"} 1\n');
  expect(metrics).toContain('\nopensdu_jobs_waiting 2\n');

  // The worker is told to stop while the mail server keeps its job waiting.
  let accept!: () => void;
  mail.gate = new Promise((resolve) => (accept = resolve));
  const worker = await startLive(env, 'worker');
  await expect.poll(subjects, patiently).toContain('refused-file');
  await expect
    .poll(worker.lines, patiently)
    .toContainEqual(expect.objectContaining({ job: 'answer-reset-request', requestId: asked.requestId }));
  expect(worker.lines()).toContainEqual(expect.objectContaining({ job: 'send-alert', msg: 'Refused.' }));
  expect([await worker.health(), (await fetch(worker.url)).status]).toEqual([200, 404]);
  worker.signal();
  await expect.poll(worker.health, patiently).toBe(503);
  accept();
  expect(await worker.status()).toBe(0);
  expect(
    await sql`select task_identifier, last_error from graphile_worker.jobs where locked_at is not null or last_error is not null`,
  ).toEqual([]);

  // The web process is told, twice, while a lock keeps a demo parent's sign-in waiting.
  const { signingIn } = await sql.begin(async (tx) => {
    await tx`lock table users`;
    const form = { email: DEMO_PARENTS[0].email, password: DEMO_PASSWORD };
    const signingIn = visitor.act(actionIn('/sign-in#signInAction').actionId!, '/sign-in', form);
    await expect
      .poll(
        () => sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
        patiently,
      )
      .toHaveLength(1);
    expect(await web.health()).toBe(200);
    web.signal();
    await expect.poll(web.health, patiently).toBe(503);
    web.signal();
    return { signingIn };
  });
  expect(await signingIn).toMatchObject({ status: 200, to: '', body: expect.stringContaining('There is a problem') });
  expect(await web.status()).toBe(0);
  expect(await sql`select from sessions`).toEqual([]);

  expect(web.lines().at(-1).msg).toBe('Stopped');
  const written = web.text() + worker.text() + metrics;
  for (const hidden of ['PRIVATE', ...Object.values(secrets)]) expect(written).not.toContain(hidden);
  expectNoSandboxCode(web, /app\/staff\/today\/page\.js$/);
  expectNoSandboxCode(worker, /dist\/main\.js$/);
});

/** Runs a scenario's process, interrupts it at one step, restarts, and compares the end with an uninterrupted run's. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import { eq } from 'drizzle-orm';
import { outboundFiles } from '@/db/schema';
import { deliverFiles } from '@/lib/domain/files/delivery';
import { settleDoubt } from '@/lib/domain/files/delivery-state';
import { sweepCardPayments } from '@/lib/domain/payments/card';
import { PACKAGE_ROOT } from '@/lib/runtime/package-root';
import type { Runtime } from '@/lib/runtime/runtime';
import { killPostgres, visit, type Lab, type Site } from './lab';
import * as judge from './outcome';
import { startProxy } from './proxy';
import { close, loadState, SCENARIOS, type Scenario, type ScenarioName } from './scenarios';

export type Victim = 'process' | 'postgres';
export type Rehearsal = Awaited<ReturnType<typeof rehearse>>;

/** What `Lab.programs` must hold. */
export const PROGRAMS = ['lib/cli/main.ts', 'test/crash/actor.ts'];

/** Only for a process that hangs. */
const WATCHDOG_MS = 100_000;
const LATER = { OPENSDU_NOW: '2026-12-21T10:05:00-05:00' };

/** Every process does this first, and it is no part of the work. */
const START_UP = / (installation|needed_keys) #/;

const states = new WeakMap<Lab, Site>();

/** A new site with the state's people, cases and bills. */
async function siteWithState(lab: Lab): Promise<Site> {
  if (!states.has(lab)) {
    const site = await lab.newSite();
    await visit(site.env, loadState);
    states.set(lab, site);
  }
  return lab.newSite(states.get(lab));
}

type Interruption = (step: string, kill: (victim: Victim) => Promise<unknown>) => Promise<string | undefined>;

/** Each step is named with how often it has come up. `interrupt` may give the code of an error for a file's step. */
export async function runProcess(lab: Lab, site: Site, argv: string[], interrupt?: Interruption) {
  const steps: string[] = [];
  function reach(name: string) {
    steps.push(`${name} #${steps.filter((step) => step.startsWith(`${name} #`)).length + 1}`);
    return interrupt?.(steps.at(-1)!, kill);
  }
  // Postgres is back before the process notices, so that nothing but its own care stops it from carrying on.
  const kill = (victim: Victim) =>
    proxy.cutAfter(async () => (victim === 'postgres' ? killPostgres(lab.home) : child.kill('SIGKILL') && closed));

  const proxy = await startProxy(site.env.DATABASE_URL!, async (step) => void (await reach(step)));
  // Whatever is left among the temporary files counts as part of the home.
  const TMPDIR = join(site.home, 'tmp');
  mkdirSync(TMPDIR, { recursive: true });
  const [program, ...args] = argv;
  const child = spawn(
    process.execPath,
    ['--import', join(PACKAGE_ROOT, 'test/crash/preload.js'), join(lab.programs, program!), ...args],
    {
      env: { ...site.env, DATABASE_URL: proxy.url, TMPDIR, NODE_ENV: 'production' },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      timeout: WATCHDOG_MS,
      killSignal: 'SIGALRM',
    },
  );
  const closed = once(child, 'close');
  child.on('message', (step: string) => {
    void Promise.resolve(reach(step)).then((code) => child.send({ code }, () => {}));
  });
  const [stdout, stderr, [status, signal]] = await Promise.all([text(child.stdout!), text(child.stderr!), closed]);
  await proxy.cutAfter(async () => {});
  proxy.stop();
  assert.ok(signal !== 'SIGALRM', 'The process neither went on nor ended');
  return { steps, status, signal, stdout, stderr };
}

export function assertPlainEnd({ status, stderr }: { status: number | null; stderr: string }): void {
  const plain = status === 0 || (status === 1 && stderr.trim() !== '' && !/\n\s+at /.test(stderr));
  assert.ok(plain, `The process ended with status ${status} and no plain message: ${stderr.slice(0, 900)}`);
}

/** The worker's first minute, the work done again, the close, and an operator who asks about any file in doubt. */
export async function finish(runtime: Runtime, again: () => Promise<unknown>, taken: judge.Taken[]) {
  const { ctx } = runtime;
  await sweepCardPayments(ctx);
  await judge.assertChargesRecorded(runtime);
  await again();
  await close(runtime);
  await deliverFiles(ctx);
  for (const { name } of await ctx.db.select().from(outboundFiles).where(eq(outboundFiles.delivery, 'in-doubt'))) {
    assert.ok(
      taken.some((file) => file.name === name),
      `${name} is in doubt, although the partner has not taken it`,
    );
    await settleDoubt(ctx, { kind: 'operator', name: 'test' }, name, 'arrived');
  }
  taken.push(...judge.partnersTake(ctx.settings.home));
  await judge.assertSound(runtime, taken);
  return judge.outcomeOf(runtime, taken);
}

/** The uninterrupted run, which also finds the steps. */
export async function rehearse(lab: Lab, name: ScenarioName) {
  const scenario: Scenario = SCENARIOS[name];
  const start = await siteWithState(lab);
  const { args, before } = await visit(start.env, async (runtime) => ({
    args: (await scenario.prepare?.(runtime)) ?? [],
    before: await judge.rowCounts(runtime),
  }));
  const argv = scenario.command ? ['main.js', ...scenario.command] : ['actor.js', name, ...args];
  async function onCopy<Result>(use: (site: Site) => Promise<Result>): Promise<Result> {
    const site = await lab.newSite(start);
    scenario.furnish?.(site.home);
    return use(site).finally(() => lab.remove(site));
  }

  return onCopy(async (site) => {
    const { steps, status, stderr } = await runProcess(lab, site, argv);
    if (status !== 0) throw new Error(`${name} fails when it is left alone: ${stderr}`);
    return visit({ ...site.env, ...LATER }, async (runtime) => {
      const after = await judge.rowCounts(runtime);
      const outcome = await finish(runtime, async () => {}, []);
      const own = steps.filter((step) => !START_UP.test(step) && (scenario.steps?.test(step) ?? true));
      return { lab, scenario, args, argv, onCopy, steps: own, before, after, outcome };
    });
  });
}

/** Throws an AssertionError that says what was lost, repeated or half written. */
export function crashAt(rehearsal: Rehearsal, step: string | RegExp, victim: Victim): Promise<void> {
  const { lab, scenario, argv, args, before, after } = rehearsal;
  const chosen = rehearsal.steps.find((each) => (typeof step === 'string' ? each === step : step.test(each)));
  if (!chosen) throw new Error(`No step is ${step}. There are:\n${rehearsal.steps.join('\n')}`);

  return rehearsal.onCopy(async (site) => {
    const ended = await runProcess(
      lab,
      site,
      argv,
      async (each, kill) => void (each === chosen && (await kill(victim))),
    );
    if (!ended.steps.includes(chosen)) throw new Error(`The process never came to "${chosen}": ${ended.stderr}`);
    if (victim === 'process') assert.equal(ended.signal, 'SIGKILL');

    const taken = scenario.eager ? judge.partnersTake(site.home) : [];
    await visit({ ...site.env, ...LATER }, async (runtime) => {
      await judge.assertSound(runtime, taken);
      if (scenario.atomic) {
        const counts = await judge.rowCounts(runtime);
        const allowed = ended.status === 0 ? [after] : [before, after];
        assert.ok(
          allowed.some((each) => isDeepStrictEqual(counts, each)),
          'The work was left half done, or was reported as done and is not',
        );
      }
      judge.assertSame(await finish(runtime, () => scenario.act(runtime, args), taken), rehearsal.outcome);
    });
    if (victim === 'postgres') assertPlainEnd(ended);
  });
}

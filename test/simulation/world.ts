/** A sandbox unit on its own database, and all that is around it in one run. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { later } from '@/lib/base/clock';
import { instantOf, type Day } from '@/lib/base/day';
import { loadSettings } from '@/lib/base/settings';
import { readPayroll } from '@/lib/formats/payroll/read';
import { answerCall } from '@/lib/ivr/answer';
import { receiveCallEvent } from '@/lib/ivr/events';
import { openRuntime } from '@/lib/runtime/runtime';
import type { Outside } from '@/lib/sandbox/counterpart';
import { readForm, serveOnLoopback } from '@/lib/sandbox/http';
import { scratchFolder } from '@/test/support/scratch';
import { KEYS } from '@/test/support/templates';
import { createAgenda } from './agenda';
import { chanceFrom } from './chance';
import type { Evidence, Intent, Outage } from './model/evidence';
import { createPost } from './post';
import { createCourier, createJobRunner, unreliable, type Trouble } from './weather';

export const ZONE = 'America/New_York';

export type World = Awaited<ReturnType<typeof openWorld>>;

export async function openWorld(options: { seed: number; databaseUrl: string; firstDay: Day; stateHolidays: Day[] }) {
  const { seed, databaseUrl, firstDay, stateHolidays } = options;
  const home = scratchFolder('simulation');
  const policy = { holidays: { closed: stateHolidays }, research: { unidentifiedAfterDays: 4 } };
  writeFileSync(join(home, 'opensdu.config.json'), JSON.stringify(policy));

  const site = await serveOnLoopback(
    async (req, res) => {
      const { pathname: path, search } = new URL(req.url!, site.url);
      const form = Object.fromEntries((await readForm(req))!);
      const request = { path, search, form, signature: String(req.headers['x-twilio-signature']) };
      const twiml = await (path === '/api/ivr/voice' ? answerCall : receiveCallEvent)(ctx, request);
      res.writeHead(twiml === null ? 403 : 200, { 'content-type': 'text/xml' }).end(twiml);
    },
    (message) => ({ message }),
  );
  const environment = { ...KEYS, OPENSDU_HOME: home, DATABASE_URL: databaseUrl, PORT: new URL(site.url).port };
  const runtime = await openRuntime(loadSettings({ ...environment, OPENSDU_LOG: 'silent' }));
  const { ctx } = runtime;
  const { clock, stripe, phone } = runtime.sandbox!;
  const sql = postgres(databaseUrl, { max: 2, onnotice: () => undefined });
  clock.pretend(instantOf(firstDay, '00:00', ZONE));

  const counts = new Map<string, number>();
  const count = (name: string): void => void counts.set(name, (counts.get(name) ?? 0) + 1);
  const now = (): number => clock.now().getTime();
  const outside = (): Outside => ({ sql, settings: ctx.settings, now: clock.now() });
  const outages: (Outage & { trouble?: (call: string) => Trouble | null })[] = [];
  const outageOf = (of: Outage['of']) => outages.findLast((outage) => outage.of === of && now() < outage.to);

  const world = {
    ctx,
    sql,
    stripe,
    phone,
    now,
    outside,
    counts,
    count,
    outages,
    outageOf,
    /** How far the unit's clock is from everyone else's. */
    clockError: 0,
    intents: [] as Intent[],
    payees: new Map() as Evidence['payees'],
    /** What was thrown or logged as an error. */
    errors: [] as string[],
    agenda: createAgenda(clock),
    post: createPost(outside, chanceFrom(seed, 'post'), count),
    courier: createCourier(ctx, sql, stripe, chanceFrom(seed, 'events'), count),
    runJobs: createJobRunner(ctx, sql, chanceFrom(seed, 'jobs'), count),
    noteError(where: string, error: unknown): void {
      const { message, cause } = error as Error;
      world.errors.push(`${clock.now().toISOString()} ${where}: ${message}${cause ? ` (${cause})` : ''}`);
    },
    async close(): Promise<void> {
      await site.stop();
      await sql.end();
      await runtime.close();
      rmSync(home, { recursive: true, force: true });
    },
  };

  ctx.clock = { now: () => later(clock.now(), world.clockError) };
  ctx.cards = unreliable(ctx.cards, (call) => outageOf('stripe')?.trouble?.(call) ?? null, count);
  // A worker thread would load the built command, and not the source under test.
  ctx.threads = { ...ctx.threads, readPayroll };
  ctx.log.error = (facts: { err?: Error }, message?: string) => world.noteError(`logged "${message}"`, facts.err ?? {});
  return world;
}

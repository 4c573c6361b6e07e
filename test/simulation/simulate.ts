/** One run: stories are dealt onto a calendar, the days are lived through, and the model judges what was seen. */
import { bankingDays } from '@/lib/base/calendar';
import { HOUR_MS, MINUTE_MS } from '@/lib/base/clock';
import { addDays, day, instantOf, weekday, type Day } from '@/lib/base/day';
import { SYSTEM } from '@/lib/domain/access';
import { businessDays } from '@/lib/domain/business-days';
import { inTransaction } from '@/lib/domain/context';
import { createUser } from '@/lib/domain/identity/users';
import { verify } from '@/lib/domain/ledger/verify';
import { staffOf } from '@/test/support/staff';
import { createCast, nameOf } from './cast';
import { chanceFrom, type Chance } from './chance';
import { CHANNELS, FAULTS } from './coverage';
import type { StripeObject } from './model/evidence';
import { judge } from './model/judge';
import { allowed, sceneOf, type Company, type Story } from './scene';
import { CALLERS } from './stories/callers';
import { EMPLOYERS } from './stories/employers';
import { MISHAPS } from './stories/mishaps';
import { PARENTS } from './stories/parents';
import { enroll, listOtherState, PAYEES } from './stories/payees';
import { SENDERS } from './stories/senders';
import { STAFF } from './stories/staff';
import { collect, hearFromStripe, partnersAct, readMail, workersAct } from './worker';
import { openWorld, ZONE, type World } from './world';

const STORIES = Object.entries({ ...PARENTS, ...CALLERS, ...EMPLOYERS, ...SENDERS, ...STAFF, ...PAYEES, ...MISHAPS });

/** Every story is dealt once in so many days. */
export const SHORTEST = 10;
const STORIES_A_DAY = Math.ceil(STORIES.length / SHORTEST);
/** For the last prenote, debit, return and disbursement to follow one another. */
const QUIET_BUSINESS_DAYS = { afterDealing: 14, afterStories: 7 };
/** Each is four days before the clocks change. Christmas 2027 is a Saturday, which offices observe and banks do not. */
const FIRST_DAYS = ['2026-10-28', '2027-03-10', '2027-11-03'].map(day);
const REGULARS = 6;
/** The model judges each of the first days, and then each week. A run stops at its first finding. */
const JUDGED_DAILY = 28;

export interface Run {
  seed: number;
  days: number;
}

export interface Outcome extends Run {
  firstDay: Day;
  lastDay: Day;
  receipts: number;
  postedCents: number;
  counts: Record<string, number>;
  /** Apart, so that one check cannot stand in for another. */
  problems: Record<'model' | 'verify' | 'errors' | 'neverMet', string[]>;
}

export const repeatCommand = ({ seed, days }: Run): string => `npm run simulate -- --seed ${seed} --days ${days}`;

export async function simulate(run: Run, databaseUrl: string, onProgress?: (through: Day) => void): Promise<Outcome> {
  const { seed, days } = run;
  const firstDay = FIRST_DAYS[seed % FIRST_DAYS.length]!;
  const stateHolidays = [addDays(firstDay, 6)];
  const world = await openWorld({ seed, databaseUrl, firstDay, stateHolidays });
  try {
    const company = await introduce(world, run, firstDay);
    const office = businessDays(world.ctx);
    const dealer = chanceFrom(seed, 'dealer');
    const deck: [string, Story][] = [];
    let underWay = 0;
    let lastDay = office.add(addDays(firstDay, days), QUIET_BUSINESS_DAYS.afterDealing);

    for (let date = firstDay, index = 0; ; date = addDays(date, 1), index++) {
      const midnight = instantOf(date, '00:00', ZONE).getTime();
      for (let dealt = 0; index < days && dealt < STORIES_A_DAY; dealt++) {
        if (deck.length === 0) deck.push(...dealer.shuffled(STORIES));
        const [name, story] = deck.pop()!;
        const scene = sceneOf(world, company, chanceFrom(seed, date, dealt), name);
        underWay++;
        world.agenda.begin(midnight + dealer.between(7 * 60, 22 * 60) * MINUTE_MS, async () => {
          try {
            await scene.minutes(0);
            await story(scene);
            if (!world.outageOf('unit')) await hearFromStripe(world);
          } catch (error) {
            world.noteError(name, error);
          }
          underWay--;
        });
      }
      await live(world, date, chanceFrom(seed, date), underWay > 0);
      const quietBy = office.add(date, QUIET_BUSINESS_DAYS.afterStories);
      if (underWay > 0 && quietBy > lastDay) lastDay = quietBy;

      const settled = date === lastDay;
      if (!settled && index > JUDGED_DAILY && index % 7 !== 0) continue;
      onProgress?.(date);
      const stripe = await world.sql<{ body: StripeObject }[]>`
        select body from sandbox.stripe_objects where kind in ('charge', 'refund', 'dispute') order by position`;
      const { outages, intents, payees, post } = world;
      const seen = { outages, intents, payees, files: post.files, stripe: stripe.map(({ body }) => body) };
      const verdict = judge({ ...seen, firstDay, stateHolidays, now: world.now(), settled });
      if (!settled && verdict.problems.length === 0) continue;

      verdict.seen.forEach(world.count);
      const counts = Object.fromEntries([...CHANNELS, ...FAULTS].map((name) => [name, world.counts.get(name) ?? 0]));
      const problems = {
        model: verdict.problems,
        verify: await ownFindings(world, settled ? verdict.postedCents : null),
        errors: world.errors,
        neverMet: Object.keys(counts).filter((name) => settled && counts[name] === 0),
      };
      return {
        ...run,
        firstDay,
        lastDay: date,
        receipts: verdict.receipts,
        postedCents: verdict.postedCents,
        counts,
        problems,
      };
    }
  } finally {
    await world.close();
  }
}

async function introduce(world: World, { seed, days }: Run, firstDay: Day): Promise<Company> {
  const { ctx } = world;
  const cast = createCast(firstDay, { families: REGULARS + 8 * (days + SHORTEST), employers: days });
  for (const { caseNumber, payee } of cast.orders) world.payees.set(caseNumber, { name: nameOf(payee) });
  for (const [name, bytes] of Object.entries(cast.files)) await world.post.send('state', name, bytes);
  await collect(world);

  const clerk = {
    name: 'Clerk',
    email: 'clerk@example.com',
    password: 'plum orchard in winter',
    language: 'en',
  } as const;
  const roles = ['agent', 'researcher', 'accountant', 'supervisor'] as const;
  const staff = [];
  for (const role of roles) staff.push([role, await staffOf(world, role)]);
  const company: Company = {
    regulars: cast.families.splice(0, REGULARS),
    families: cast.families,
    employers: cast.employers,
    staff: Object.fromEntries(staff),
    clerkId: allowed(await inTransaction(ctx, (tx) => createUser(tx, { ...clerk, emailVerified: true }))).userId,
    amounts: new Set(),
  };
  const scene = sceneOf(world, company, chanceFrom(seed), 'the beginning');
  for (const { orders } of company.regulars) await enroll(scene, orders[0]);
  await listOtherState(scene);
  return company;
}

/** The real worker looks every minute. This one looks when there can be something to find. */
async function live(world: World, date: Day, chance: Chance, busy: boolean): Promise<void> {
  const { agenda, post, count } = world;
  const at = (time: string, on = date): number => instantOf(on, time, ZONE).getTime();
  const isOpen = businessDays(world.ctx).isOpen(date);
  const end = at('00:00', addDays(date, 1));
  if (!isOpen && weekday(date) % 6 !== 0) count('holiday');
  if (end - at('00:00') !== 24 * HOUR_MS) count('daylight saving');
  // Rate limits run on real time, in which a day here is a moment.
  await world.sql`delete from rate_limits`;

  const every = (time: string, partners: boolean, unit: () => Promise<void>): void =>
    agenda.begin(at(time), async () => {
      try {
        if (partners) await partnersAct(world);
        if (partners && busy && chance.happens(0.4)) await post.repeatOne();
        if (!world.outageOf('unit')) await unit();
      } catch (error) {
        world.noteError('the worker', error);
      }
    });
  if (isOpen || bankingDays.isOpen(date)) every('06:30', true, () => readMail(world));
  every('16:00', false, () => {
    const workers = isOpen && busy ? chance.pick([1, 1, 2, 3]) : 1;
    if (workers > 1) count('concurrent close');
    return workersAct(world, workers);
  });
  if (isOpen) every('17:30', true, () => collect(world));
  await agenda.runThrough(end - 1);
}

/** What the product says of itself. */
async function ownFindings({ ctx, sql }: World, postedCents: number | null): Promise<string[]> {
  const books = await verify(ctx, SYSTEM);
  const alarms = await sql<{ summary: string }[]>`
    select summary from work_items where kind in ('refused-file', 'file-not-made', 'delivery-in-doubt', 'unexpected-debit',
      'unmatched-return', 'unusual-return', 'state-disagrees', 'check-exception', 'partial-reversal') and resolved_at is null`;
  const figures = [books.postedCents, books.waitingCents, books.unidentifiedCents].join();
  return [
    ...books.problems.map(({ message }) => message),
    ...alarms.map(({ summary }) => summary),
    ...(postedCents === null || figures === `${postedCents},0,0`
      ? []
      : [`Posted, waiting and unidentified cents are ${figures}, and the model has ${postedCents},0,0.`]),
  ];
}

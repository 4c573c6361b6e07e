/** Lives through the last few months, a day at a time, so that the demo has a history that the product itself made. */
import { addDays, addMonths, dayAt, daysBetween, instantOf, startOfMonth, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { SYSTEM } from '@/lib/domain/access';
import { hasCases } from '@/lib/domain/cases/people';
import { setCredentials } from '@/lib/domain/identity/credentials';
import { reconcileDue } from '@/lib/domain/reconciliation/run';
import { leaveFile } from '../counterpart';
import { recall, remember } from '../memory';
import { casesFile, peopleFile } from '../state/files';
import { exchangeFiles, momentsOf, outsideOf, runDueWork, runJobs, type Stage } from '../timetable';
import { BILLING_DAY } from './billing';
import { DEMO_PARENTS, DEMO_PASSWORD, DEMO_PIN } from './cast';
import { enrollClerk, remitAsClerk } from './clerk';
import { payAsParents } from './history';
import type { DemoState } from './outside';
import { enrollStaff } from './staff';
import { ORDERS, PEOPLE } from './world';

const MONTHS_OF_HISTORY = 3;
const PAYING_TIME = '12:20';

/** The next day to live through, or `done`. */
type Progress = Day | 'done';

export async function hasDemo({ simulators }: Stage): Promise<boolean> {
  return (await recall<Progress>(simulators.sql, 'demo-progress')) === 'done';
}

/** Loads the demo into a sandbox with no cases, or goes on with a load that was cut off. Every step can be repeated. */
export async function loadDemo(stage: Stage, onProgress: (fraction: number) => void): Promise<void> {
  const { ctx, simulators } = stage;
  const { sql, clock } = simulators;
  const { timeZone } = ctx.policy;
  const progress = await recall<Progress>(sql, 'demo-progress');
  if (progress === 'done' || (!progress && (await hasCases(ctx)))) return;

  const now = clock.now();
  const today = dayAt(now, timeZone);
  if (!progress) {
    const firstMonth = addMonths(startOfMonth(today), -MONTHS_OF_HISTORY);
    const firstBilling = addDays(addMonths(firstMonth, -1), Number(BILLING_DAY) - 1);
    await remember(sql, 'demo', { firstMonth, sentThrough: addDays(firstBilling, -1) } satisfies DemoState);
    await remember(sql, 'demo-progress', firstMonth);
  }
  const { firstMonth } = must(await recall<DemoState>(sql, 'demo'), 'the demo');

  for (let date = progress ?? firstMonth; date <= today; date = addDays(date, 1)) {
    onProgress(daysBetween(firstMonth, date) / daysBetween(firstMonth, today));
    if (date === firstMonth) await openState(stage, date);
    const paying = instantOf(date, PAYING_TIME, timeZone);
    for (const moment of [...momentsOf(stage, date), paying].sort((a, b) => a.getTime() - b.getTime())) {
      if (moment > now) break;
      clock.pretend(moment);
      if (moment !== paying) {
        await runDueWork(stage);
        continue;
      }
      // This month's bills are left for the visitor to pay.
      const paid = date < startOfMonth(today) && (await payAsParents(ctx, simulators, firstMonth, date));
      if ((await remitAsClerk(ctx, date, today)) || paid) await runJobs(stage);
    }
    await remember(sql, 'demo-progress', date);
  }
  clock.pretend(null);
  await runDueWork(stage);
  await reconcileDue(ctx);
  await runJobs(stage);
  await remember(sql, 'demo-progress', 'done');
}

async function openState(stage: Stage, date: Day): Promise<void> {
  stage.simulators.clock.pretend(instantOf(date, '00:00', stage.ctx.policy.timeZone));
  await leaveFile(outsideOf(stage), 'state', 'people.csv', peopleFile(PEOPLE));
  await leaveFile(outsideOf(stage), 'state', 'cases.csv', casesFile(ORDERS));
  await exchangeFiles(stage);
  for (const { participantId, email } of DEMO_PARENTS) {
    await setCredentials(stage.ctx, SYSTEM, { personId: participantId, email, password: DEMO_PASSWORD, pin: DEMO_PIN });
  }
  await enrollClerk(stage.ctx);
  await enrollStaff(stage.ctx);
}

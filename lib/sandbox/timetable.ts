/** Makes time pass quickly, by stopping the clock at each moment of a day at which something happens. */
import { exclusively } from '@/db/query';
import { bankingDays } from '@/lib/base/calendar';
import { later, MINUTE_MS } from '@/lib/base/clock';
import { addDays, instantOf, latest, type Day } from '@/lib/base/day';
import { settlementOf } from '@/lib/domain/ach/debit-dates';
import { hasDebitsToSend } from '@/lib/domain/ach/debits';
import { hasAutopayDue } from '@/lib/domain/autopay/runs';
import { businessDays, cutoffOf, openBusinessDay, today } from '@/lib/domain/business-days';
import type { Context } from '@/lib/domain/context';
import { collectFiles } from '@/lib/domain/files/collection';
import { deliverFiles } from '@/lib/domain/files/delivery';
import { findNews } from '@/lib/domain/notices/news';
import { releaseTexts } from '@/lib/domain/notices/sending';
import { sweepCardPayments } from '@/lib/domain/payments/card';
import { keepUp } from '@/lib/domain/posting/close-day';
import { reconcileDue } from '@/lib/domain/reconciliation/run';
import { tasksFor } from '@/lib/jobs/tasks';
import { runQueuedJobs } from '@/lib/jobs/worker';
import { bankAnswers } from './bank/answers';
import { sendStatements } from './bank/statements';
import type { Outside } from './counterpart';
import { MORNING, sendDemoFiles } from './demo/outside';
import { recall } from './memory';
import type { Simulators } from './simulators';
import { STATE_ANSWERS_AFTER_MS, stateAnswers } from './state/answers';

export interface Stage {
  ctx: Context;
  simulators: Simulators;
  databaseUrl: string;
}

export function outsideOf({ ctx, simulators }: Stage): Outside {
  return { sql: simulators.sql, settings: ctx.settings, now: ctx.clock.now() };
}

/** The bank and the state read what we have sent, and leave what they have for us. */
export function counterpartsAct(stage: Stage): Promise<void> {
  return exclusively(stage.ctx.db, 'sandbox-counterparts', async () => {
    const outside = outsideOf(stage);
    await bankAnswers(outside);
    await stateAnswers(outside);
    await sendDemoFiles(stage.ctx, outside, stage.simulators.mailbox);
    await sendStatements(outside, stage.simulators.stripe);
  });
}

/** The simulators rename their files into place, so there is no need to wait and see that they are whole. */
export async function exchangeFiles(stage: Stage): Promise<void> {
  await counterpartsAct(stage);
  await collectFiles(stage.ctx, { places: ['state', 'bank'], quietMs: 0 });
}

/** What the worker and the simulators would do in the next few minutes, at once. */
export async function runDueWork(stage: Stage): Promise<void> {
  await sweepCardPayments(stage.ctx);
  await keepUp(stage.ctx);
  await deliverFiles(stage.ctx);
  await exchangeFiles(stage);
  // The demo's past is not news to anyone.
  if (((await recall(stage.simulators.sql, 'demo-progress')) ?? 'done') !== 'done') return;
  await reconcileDue(stage.ctx);
  await findNews(stage.ctx);
  await releaseTexts(stage.ctx);
}

export function runJobs({ ctx, databaseUrl }: Stage): Promise<void> {
  return runQueuedJobs(ctx, databaseUrl, tasksFor(ctx));
}

/** When a business day's files have gone and the state has answered. */
function eveningOf(ctx: Context, date: Day): Date {
  return later(cutoffOf(ctx, date), STATE_ANSWERS_AFTER_MS + 30 * MINUTE_MS);
}

export function momentsOf({ ctx }: Stage, date: Day): Date[] {
  const morning = instantOf(date, MORNING, ctx.policy.timeZone);
  if (businessDays(ctx).isOpen(date)) return [morning, cutoffOf(ctx, date), eveningOf(ctx, date)];
  return bankingDays.isOpen(date) ? [morning] : [];
}

/** The next business day; or, if a debit is about to go to the bank, the day on which it will post. */
export async function nextStop(ctx: Context): Promise<Day> {
  const office = businessDays(ctx);
  const next = office.add(today(ctx), 1);
  const open = await openBusinessDay(ctx);
  const debitPosts = (await hasDebitsToSend(ctx, open)) ? office.onOrAfter(settlementOf(open)) : next;
  return latest(next, debitPosts);
}

/** Moves the clock to the evening of a day. A day that has been reached already changes nothing. */
export function moveToEveningOf(stage: Stage, target: Day): Promise<void> {
  const { ctx, simulators } = stage;
  return exclusively(ctx.db, 'sandbox-clock', async () => {
    for (let date = today(ctx); date <= target; date = addDays(date, 1)) {
      const moments = momentsOf(stage, date);
      // Autopay alone keeps its date on a day off.
      if (!businessDays(ctx).isOpen(date) && (await hasAutopayDue(ctx, date))) moments.push(cutoffOf(ctx, date));
      for (const moment of moments) {
        if (moment <= ctx.clock.now()) continue;
        await simulators.clock.moveTo(moment);
        await runDueWork(stage);
      }
    }
  });
}

/** Makes each repeat once, on the day that it must go to the bank, after a reminder. Missed ones are made late. */
import { eq, lte, sql } from 'drizzle-orm';
import { remittances, remittanceSchedules } from '@/db/schema';
import { addDays, latest, type Day } from '@/lib/base/day';
import { nextDue } from '@/lib/base/recurrence';
import { SYSTEM } from '../access';
import { businessDays, today } from '../business-days';
import type { Context, Tx } from '../context';
import { inTurn } from '../employers/membership';
import { rosterOf } from '../employers/roster';
import { tellMembers } from '../employers/tell';
import { withHistory } from './check';
import { datesFor, payDayOf } from './dates';
import { fillDraft, repeatOf, wayOf } from './drafts';
import { payDraft } from './pay';
import { startRemittance } from './remittance';
import { termsOf } from './review';
import { outlookOf, runningSchedules, updateSchedule, type Running } from './schedules';
import { totalsOf } from './totals';

/** Business days between the reminder and the day on which the debit is sent. */
const REMINDER_DAYS = 2;

/** No weekend and holidays put a reminder further ahead of its due date than this. */
const HORIZON_DAYS = 14;

/** Does what is due by `date`. One employer's trouble must not hold up another's repeat, or the close. */
export async function runSchedules(ctx: Context, date: Day): Promise<void> {
  for (const schedule of await runningSchedules(ctx, lte(remittanceSchedules.dueOn, addDays(date, HORIZON_DAYS)))) {
    if (!stepDue(ctx, schedule, date)) continue;
    try {
      while (await inTurn(ctx, schedule.employer.id, (tx) => takeStep(tx, schedule, date)));
    } catch (err) {
      ctx.log.error(
        { err, schedule: schedule.id },
        'A repeating remittance could not be made, and will be tried again',
      );
    }
  }
}

function stepDue(ctx: Context, { dueOn, remindedOf }: Running, date: Day): 'pay' | 'remind' | null {
  const { sendOn } = datesFor(ctx, payDayOf(dueOn));
  if (sendOn <= date) return 'pay';
  return remindedOf !== dueOn && businessDays(ctx).add(sendOn, -REMINDER_DAYS) <= date ? 'remind' : null;
}

/** False when nothing is left to do, as when another worker has done it. */
async function takeStep(tx: Tx, { id, employer }: Running, date: Day): Promise<boolean> {
  const [schedule] = await runningSchedules(tx, eq(remittanceSchedules.id, id));
  const step = schedule && stepDue(tx, schedule, date);
  if (!step) return false;
  const { dueOn, rule } = schedule;
  if (step === 'pay') {
    await repeat(tx, schedule);
    await updateSchedule(tx, id, { dueOn: nextDue(rule, dueOn) });
    return true;
  }
  const { payDay, sendOn, total, rowCount, differences } = await outlookOf(tx, schedule);
  const notice = { key: `${id}:${dueOn}`, values: { rowCount, differences }, days: { payDay, sendOn }, total };
  await tellMembers(tx, employer, { kind: 'reminder', ...notice });
  await updateSchedule(tx, id, { remindedOf: dueOn });
  return true;
}

async function repeat(tx: Tx, { id: scheduleId, employer, source, dueOn, language }: Running): Promise<void> {
  const payDay = payDayOf(dueOn);
  const values = { origin: 'schedule', ...wayOf(source), payOn: payDay, scheduleId, dueOn } as const;
  const draft = await startRemittance(tx, { employer, userId: source.preparedBy }, values);
  await fillDraft(tx, employer, draft, repeatOf(employer, source.id, payDay));

  // Nobody is there to decide, so the rest are paid without anyone who has been paid for this day, or cannot be.
  const its = sql`r.remittance_id = ${draft.id}`;
  await tx.db.execute(sql`
    update remittance_rows set left_out = true where id in (
      select id from ${withHistory(employer, draft.id, its)} past where covered
      union select id from remittance_rows r where ${its} and r.status = 'error'
      -- Nobody has authorized an amount for someone whose pay has resumed.
      union select r.id from remittance_rows r, lateral ${rosterOf(employer, sql`r.order_id`)} roster
      where ${its} and r.amount = 0 and not r.terminated and not roster.no_pay and roster.amount > 0)`);
  const { leftOut } = await totalsOf(tx, draft.id);

  // A debit whose day was missed cannot settle in the past.
  const { sendOn } = datesFor(tx, payDay);
  const terms = await termsOf(tx, employer, draft, language, latest(sendOn, today(tx)));
  const notice = { key: `${scheduleId}:${dueOn}`, days: { payDay } };
  if (!('problem' in terms)) {
    await payDraft(tx, SYSTEM, employer, draft, terms, language);
    if (leftOut === 0) return;
    await tellMembers(tx, employer, { kind: 'repeatPartial', ...notice, remittanceId: draft.id, values: { leftOut } });
  } else if (terms.problem === 'no-rows') {
    await tx.db.delete(remittances).where(eq(remittances.id, draft.id));
    await tellMembers(tx, employer, { kind: 'repeatEmpty', ...notice });
  } else await tellMembers(tx, employer, { kind: 'repeatHeld', ...notice, remittanceId: draft.id });
}

/** Closing a day fixes all of its files in one transaction. Writing and delivering them comes after, and can be repeated. */
import { eq, sql } from 'drizzle-orm';
import { MANY_ROWS, planForBulk } from '@/db/bulk';
import { lock, one } from '@/db/query';
import { closedDays } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { causeOf } from '@/lib/base/failure';
import { permit, Refused, SYSTEM, type Actor } from '../access';
import { originateEntries } from '../ach/origination';
import { settleDue } from '../ach/settlement';
import { businessDays, lastClosedDay, nextCutoffDay, today } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { makeEnrollmentsFile } from '../deposits/enrollments-file';
import { advanceEnrollments } from '../deposits/progress';
import { makeChecksFile } from '../disbursements/checks-file';
import { prepareDisbursements } from '../disbursements/prepare';
import { makeStatusFile } from '../disbursements/status-file';
import { makeRosterChangesFile } from '../employers/roster-changes-file';
import type { OutboundFile } from '../files/store';
import { BOOKS } from '../ledger/accounts';
import { makeJournalFile } from '../ledger/journal-file';
import { makeNewHiresFile } from '../new-hires/file';
import { enqueue } from '../queue';
import { giveUpOldResearch } from '../receipts/research';
import { refuseWhileRecovering } from '../recovery/hold';
import { makeAddressChangesFile } from '../requests/address-changes-file';
import { runScheduled } from '../scheduled';
import { openWorkItem, resolveSubject } from '../work/items';
import { makePostingFile } from './posting-file';
import { makeReturnsFile } from './returns-file';
import { makeUnidentifiedFile } from './unidentified-file';

/** Today, or on a day off the business day to which today's money belongs. */
export function currentBusinessDay(ctx: Context): Day {
  return businessDays(ctx).onOrAfter(today(ctx));
}

/** Closes a day, after any that were missed before it, and says which days it closed. A closed day is left as it is. */
export async function closeThrough(ctx: Context, actor: Actor, date: Day): Promise<Day[]> {
  permit(actor, 'close-day');
  if ((await ctx.db.$count(closedDays, eq(closedDays.date, date))) > 0) return [];
  await refuseWhileRecovering(ctx);
  if (!businessDays(ctx).isOpen(date)) throw new Refused(`${date} is not a business day.`);
  if (date > currentBusinessDay(ctx)) throw new Refused(`${date} has not begun, so it cannot be closed.`);

  await runScheduled(ctx, date);
  const closed: Day[] = [];
  for (;;) {
    const next = await inTransaction(ctx, (tx) => closeNext(tx, actor, date));
    if (next === null) return closed;
    closed.push(next);
  }
}

/** Closes the day after the last, unless `through` is closed already. */
export async function closeNext(tx: Tx, actor: Actor, through: Day): Promise<Day | null> {
  await lock(tx.db, BOOKS);
  const last = await lastClosedDay(tx);
  if (last !== null && last >= through) {
    if ((await tx.db.$count(closedDays, eq(closedDays.date, through))) > 0) return null;
    throw new Refused(`${through} cannot be closed, because ${last} already is. Check the clock.`);
  }
  const date = last === null ? through : businessDays(tx).add(last, 1);

  if (await isLargeDay(tx)) await planForBulk(tx.db);
  await tx.db.insert(closedDays).values({ date, closedAt: tx.clock.now() });
  await settleDue(tx, actor, date);
  await apart(tx, 'checks', (part) => prepareDisbursements(part, date));
  await apart(tx, 'ach', (part) => originateEntries(part, actor, date));
  await apart(tx, 'checks', (part) => makeChecksFile(part, date));
  await apart(tx, 'disbursement-status', (part) => makeStatusFile(part, date));
  await apart(tx, 'enrollments', (part) => makeEnrollmentsFile(part, date));
  await giveUpOldResearch(tx, actor, date);
  await apart(tx, 'returns', (part) => makeReturnsFile(part, actor, date));
  await makePostingFile(tx, actor, date);
  await apart(tx, 'unidentified', (part) => makeUnidentifiedFile(part, date));
  await apart(tx, 'roster-changes', (part) => makeRosterChangesFile(part, date));
  await apart(tx, 'address-changes', (part) => makeAddressChangesFile(part, date));
  await apart(tx, 'new-hires', (part) => makeNewHiresFile(part, date));
  await apart(tx, 'journal', (part) => makeJournalFile(part, date));
  await resolveSubject(tx, actor, { kind: 'late-file', subject: `day:${date}` }, 'Closed.');
  await enqueue(tx, 'deliver-files', {});
  return date;
}

async function isLargeDay(tx: Tx): Promise<boolean> {
  const work = sql`
    select from payment_lines where posting = 'waiting'
    union all select from payments where collection in ('pending', 'submitted')
    union all select from disbursements where state = 'due'`;
  return (await one<{ exists: boolean }>(tx.db, sql`select exists (${work} offset ${MANY_ROWS})`)).exists;
}

/** No other file may hold up the posting file. One that cannot be made is undone, and its records wait. */
async function apart(tx: Tx, kind: OutboundFile['kind'], make: (part: Tx) => Promise<void>): Promise<void> {
  try {
    await inTransaction(tx, make);
  } catch (err) {
    tx.log.error({ err, kind }, 'A file could not be made');
    const cause = causeOf(err);
    const summary = `The ${kind} file could not be made, and what belongs in it waits for the next one. ${cause.message}`;
    await openWorkItem(tx, { kind: 'file-not-made', subject: kind, summary });
  }
}

/** The days whose cut-off has passed and that are not closed. A new unit's first is the first on which it had money. */
export async function dueDays(ctx: Context): Promise<Day[]> {
  const office = businessDays(ctx);
  const last = await lastClosedDay(ctx);
  const days: Day[] = [];
  const end = nextCutoffDay(ctx);
  for (
    let date = last ? office.add(last, 1) : office.onOrAfter(await firstDayOfWork(ctx));
    date < end;
    date = office.add(date, 1)
  ) {
    days.push(date);
  }
  return days;
}

async function firstDayOfWork(ctx: Context): Promise<Day> {
  const { date } = await one<{ date: Day }>(
    ctx.db,
    sql`select least(${today(ctx)}::date, (select min(created_at) at time zone ${ctx.policy.timeZone} from payments)::date) as date`,
  );
  return date;
}

/** What the worker does every minute. Missed days come first, so that each gets its own money. */
export async function keepUp(ctx: Context): Promise<void> {
  await runScheduled(ctx, today(ctx));
  for (const date of await dueDays(ctx)) await closeThrough(ctx, SYSTEM, date);
  await inTransaction(ctx, async (tx) => {
    await lock(tx.db, BOOKS);
    await settleDue(tx, SYSTEM, today(tx));
    await advanceEnrollments(tx, today(tx));
  });
}

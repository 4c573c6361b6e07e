/** The caller's side of reaching an agent: opening hours, the queue, and asking to be called back. */
import { and, eq, isNull, sql } from 'drizzle-orm';
import { one } from '@/db/query';
import { calls } from '@/db/schema';
import { addDays, timeAt, type Day } from '@/lib/base/day';
import { formatPhone } from '@/lib/base/identifiers';
import { permit, type Actor } from '../access';
import { audit } from '../audit/record';
import { businessDays, today } from '../business-days';
import { inTransaction, type Context } from '../context';
import { findPerson } from '../identity/parent-sign-ins';
import { openJson, sealJson } from '../identity/sealed';
import { findWorkItem, openWorkItem } from '../work/items';
import { doingOf } from './reasons';
import { findCall, numberOf, type Call } from './record';

/** Null while agents are at work, or else the day on which they next start. */
export function closedUntil(ctx: Context): Day | null {
  const { opens, closes } = ctx.policy.contact;
  const [date, time] = [today(ctx), timeAt(ctx.clock.now(), ctx.policy.timeZone)];
  const next = businessDays(ctx).onOrAfter(time < closes ? date : addDays(date, 1));
  return next === date && time >= opens ? null : next;
}

/** Someone who left the queue to ask for a call back, and changed their mind, has their place again. */
export async function joinQueue(ctx: Context, id: string): Promise<void> {
  await ctx.db
    .update(calls)
    .set({ outcome: 'waiting', queuedAt: sql`coalesce(${calls.queuedAt}, ${ctx.clock.now().toISOString()})` })
    .where(and(eq(calls.id, id), isNull(calls.endedAt), isNull(calls.answeredAt)));
}

export async function leaveQueue(ctx: Context, id: string): Promise<void> {
  await ctx.db
    .update(calls)
    .set({ outcome: 'abandoned', takenBy: null, ringId: null })
    .where(and(eq(calls.id, id), eq(calls.outcome, 'waiting')));
}

/** 1 is next. Zero once an agent's phone is ringing for the call. */
export async function placeInLine(ctx: Context, id: string): Promise<number> {
  const { place } = await one<{ place: number }>(
    ctx.db,
    sql`
      select count(*) as place from calls mine join calls c on (c.queued_at, c.id) <= (mine.queued_at, mine.id)
      where mine.id = ${id} and mine.taken_by is null and c.outcome = 'waiting' and c.taken_by is null`,
  );
  return place;
}

/** Gives the day by which someone will call, or null if this caller has asked too often. */
export async function requestCallBack(ctx: Context, call: Call, number: string): Promise<Day | null> {
  // Withheld numbers all look alike, so they are told apart by the number to be rung.
  if (!(await ctx.throttle.allow('call-backs', `${call.caller} ${numberOf(call) ?? number}`))) return null;
  const dueOn = closedUntil(ctx) ?? businessDays(ctx).add(today(ctx), 1);
  const person = call.personId ? await findPerson(ctx, call.personId) : undefined;
  const who = person ? `participant ${person.id}, who gave their PIN` : 'a caller who gave no PIN';
  const where = person?.protected ? '' : ` at ${formatPhone(number)}`;
  await inTransaction(ctx, async (tx) => {
    await openWorkItem(tx, {
      kind: 'call-back',
      subject: `call:${call.id}`,
      personId: person?.id,
      dueOn,
      summary: `Call back ${who}${where}, in ${call.language === 'es' ? 'Spanish' : 'English'}. ${doingOf(call)}.`,
    });
    await tx.db
      .update(calls)
      .set({ outcome: 'call-back', callBack: sealJson(tx, number) })
      .where(eq(calls.id, call.id));
  });
  return dueOn;
}

/** The ten digits to ring for a `call-back` work item. Its summary leaves out a protected person's. */
export async function callBackNumber(ctx: Context, actor: Actor, itemId: number): Promise<string | null> {
  permit(actor, 'handle-requests');
  const item = await findWorkItem(ctx, itemId);
  const call = await findCall(ctx, item.subject.replace(/^call:/, ''));
  if (!call?.callBack) return null;
  await audit(ctx, actor, { action: 'viewed-call-back-number', personId: call.personId });
  return openJson<string>(ctx, call.callBack);
}

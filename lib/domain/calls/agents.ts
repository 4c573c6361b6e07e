/** The agent's side of a call: seeing who waits, taking the next, and closing it. */
import { randomUUID } from 'node:crypto';
import { and, asc, desc, eq, isNotNull, isNull, lt, type SQL } from 'drizzle-orm';
import { lock } from '@/db/query';
import { calls, users } from '@/db/schema';
import { later, MINUTE_MS } from '@/lib/base/clock';
import type { Language } from '@/lib/base/language';
import { ownUserId, permit, Refused, seenPersonId, type Actor } from '../access';
import { audit } from '../audit/record';
import { inTransaction, type Context } from '../context';
import { doingOf, isCallReason, type CallReason } from './reasons';
import { endCall, EVENTS_PATH, numberOf, VOICE_PATH, type Call } from './record';

const LONGEST_RING_MS = MINUTE_MS;
const LONGEST_NOTE = 2_000;
const WAITING = and(eq(calls.outcome, 'waiting'), isNull(calls.takenBy));

export interface ShownCall extends Pick<Call, 'id' | 'startedAt' | 'queuedAt' | 'answeredAt' | 'outcome' | 'note'> {
  /** Who gave their PIN, or whom the agent verified. */
  personId: string | null;
  /** Only the last four digits, since the caller may be a protected person. */
  callerEnding: string | null;
  language: Language;
  /** What they were doing on the line, in words. */
  doing: string;
  state: 'on-the-line' | 'waiting' | 'ringing' | 'connected' | 'ended';
  reason: CallReason | null;
}

function shown(call: Call): ShownCall {
  const { id, startedAt, queuedAt, answeredAt, outcome, note, personId } = call;
  const queued = call.takenBy === null ? 'waiting' : 'ringing';
  return {
    ...{ id, startedAt, queuedAt, answeredAt, outcome, note, personId },
    callerEnding: numberOf(call)?.slice(-4) ?? null,
    language: call.language ?? 'en',
    doing: doingOf(call),
    state: call.endedAt ? 'ended' : answeredAt ? 'connected' : outcome === 'waiting' ? queued : 'on-the-line',
    reason: call.reason as CallReason | null,
  };
}

/** Longest wait first. */
export async function waitingCalls(ctx: Context, actor: Actor): Promise<ShownCall[]> {
  permit(actor, 'take-calls');
  return (await ctx.db.select().from(calls).where(WAITING).orderBy(asc(calls.queuedAt), asc(calls.id))).map(shown);
}

function heldBy(actor: Actor): SQL | undefined {
  permit(actor, 'take-calls');
  return and(eq(calls.takenBy, ownUserId(actor)), isNull(calls.closedAt));
}

/** The call that the agent has taken and not yet closed. */
export async function currentCall(ctx: Context, actor: Actor): Promise<ShownCall | null> {
  const [call] = await ctx.db.select().from(calls).where(heldBy(actor));
  return call ? shown(call) : null;
}

/**
 * Rings the agent's phone for the caller who has waited longest, who stays in the queue until it is picked up. Gives
 * null if nobody waits. An agent who already has a call is given that one.
 */
export async function takeNextCall(ctx: Context, actor: Actor, agentPhone: string): Promise<ShownCall | null> {
  permit(actor, 'take-calls');
  const number = numberOf({ caller: `+1${agentPhone.replace(/\D/g, '').replace(/^1/, '')}` });
  if (!number) throw new Refused('Give your phone’s number as ten digits, with its area code.');

  const ringId = randomUUID();
  const call = await claimNext(ctx, actor, ringId);
  if (call?.ringId !== ringId) return call ? shown(call) : null;

  // The news of a hang-up can be lost.
  const live = await ctx.voice.isLive(call.id);
  if (live.outcome === 'done' && !live.value) {
    await release(ctx, eq(calls.ringId, ringId));
    await endCall(ctx, call.id);
    return takeNextCall(ctx, actor, agentPhone);
  }

  const url = (about: string): string =>
    `${ctx.settings.url}${EVENTS_PATH}?${new URLSearchParams({ about, call: call.id, ring: ringId })}`;
  const rung = await ctx.voice.ring(`+1${number}`, { answerUrl: url('agent-answered'), endUrl: url('agent-gone') });
  if (rung.outcome === 'done') await audit(ctx, actor, { action: 'took-call', personId: call.personId });
  else await release(ctx, eq(calls.ringId, ringId));
  const taken = await currentCall(ctx, actor);
  if (taken) return taken;
  const why = rung.outcome === 'done' ? 'Your phone was not picked up' : `Your phone could not be rung: ${rung.reason}`;
  throw new Refused(`${why}. The caller has kept their place. Check the number, and try again.`);
}

function claimNext(ctx: Context, actor: Actor, ringId: string): Promise<Call | undefined> {
  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `agent:${ownUserId(actor)}`);
    const [own] = await tx.db.select().from(calls).where(heldBy(actor));
    if (own) return own;
    const [next] = await tx.db
      .select({ id: calls.id })
      .from(calls)
      .where(WAITING)
      .orderBy(asc(calls.queuedAt), asc(calls.id))
      .limit(1)
      .for('update', { skipLocked: true });
    if (!next) return undefined;
    const [claimed] = await tx.db
      .update(calls)
      .set({ takenBy: ownUserId(actor), takenAt: tx.clock.now(), ringId })
      .where(eq(calls.id, next.id))
      .returning();
    return claimed;
  });
}

/** Lets go a call that has not been connected. If the caller is still there, they have their place in line. */
async function release(ctx: Context, which: SQL | undefined): Promise<boolean> {
  const released = await ctx.db
    .update(calls)
    .set({ takenBy: null, ringId: null })
    .where(and(which, isNull(calls.answeredAt)))
    .returning({ id: calls.id });
  return released.length > 0;
}

/** For a call that was taken and never connected. */
export async function returnCall(ctx: Context, actor: Actor, id: string): Promise<void> {
  if (!(await release(ctx, and(heldBy(actor), eq(calls.id, id)))) && (await currentCall(ctx, actor))?.id === id)
    throw new Refused('This call has been connected. Close it with a reason instead.');
}

export interface Ring {
  callId: string;
  ringId: string;
}

function isRing({ callId, ringId }: Ring): SQL | undefined {
  return and(eq(calls.id, callId), eq(calls.ringId, ringId));
}

/** The agent has picked up: brings that very caller out of the queue. False if the caller is no longer there. */
export async function connectCaller(ctx: Context, ring: Ring, agentCallId: string): Promise<boolean> {
  const [call] = await ctx.db
    .update(calls)
    .set({ outcome: 'agent', answeredAt: ctx.clock.now(), agentCallId })
    .where(and(isRing(ring), eq(calls.outcome, 'waiting')))
    .returning();
  if (!call) return (await ctx.db.$count(calls, and(isRing(ring), eq(calls.agentCallId, agentCallId)))) > 0;
  const moved = await ctx.voice.redirect(call.id, `${ctx.settings.url}${VOICE_PATH}?event=answered`);
  if (moved.outcome === 'done') return true;
  ctx.log.warn({ reason: moved.reason }, 'A caller could not be connected');
  await ctx.db
    .update(calls)
    .set({ outcome: 'waiting', answeredAt: null, agentCallId: null, takenBy: null, ringId: null })
    .where(and(isRing(ring), isNull(calls.endedAt)));
  return false;
}

/** The agent's phone was not picked up, or has hung up. */
export async function agentGone(ctx: Context, ring: Ring): Promise<void> {
  await release(ctx, isRing(ring));
}

/** For when the news that a phone was not picked up is lost, so that the caller is not left to an absent agent. */
export async function releaseUnanswered(ctx: Context): Promise<void> {
  const old = lt(calls.takenAt, later(ctx.clock.now(), -LONGEST_RING_MS));
  await release(ctx, and(isNotNull(calls.takenBy), isNull(calls.closedAt), old));
}

/** Ends the call if it is still up. A caller whom the agent verified has it on their timeline from then on. */
export async function closeCall(
  ctx: Context,
  actor: Actor,
  id: string,
  { reason, note = '' }: { reason: string; note?: string },
): Promise<void> {
  const own = and(heldBy(actor), eq(calls.id, id));
  if (!isCallReason(reason)) throw new Refused('Choose why they called.');
  if (note.length > LONGEST_NOTE) throw new Refused(`Cut the note to ${LONGEST_NOTE} characters.`);
  const served = actor.kind === 'staff' && actor.serving?.verified ? actor.serving.personId : null;
  const call = await inTransaction(ctx, async (tx) => {
    const [open] = await tx.db.select().from(calls).where(own).for('update');
    if (!open) return undefined;
    if (open.outcome === 'waiting') throw new Refused('This caller is still waiting. Put them back in line instead.');
    const personId = open.personId ?? served;
    await tx.db
      .update(calls)
      .set({ closedAt: tx.clock.now(), reason, note: note.replaceAll('\0', '').trim() || null, personId })
      .where(own);
    await audit(tx, actor, { action: 'closed-call', personId, detail: reason });
    return open;
  });
  if (call?.agentCallId && !call.endedAt) await ctx.voice.hangUp(call.agentCallId);
}

/** The calls of the person whose records are open, newest first. */
export async function callsOf(
  ctx: Context,
  actor: Actor,
  limit = 50,
): Promise<(ShownCall & { agentName: string | null })[]> {
  permit(actor, 'see-people');
  const found = await ctx.db
    .select({ call: calls, agentName: users.name })
    .from(calls)
    .leftJoin(users, eq(users.id, calls.takenBy))
    .where(eq(calls.personId, seenPersonId(actor)))
    .orderBy(desc(calls.startedAt))
    .limit(limit);
  return found.map(({ call, agentName }) => ({ ...shown(call), agentName }));
}

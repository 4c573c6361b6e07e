/** Opening one person's records: who may, how much of them, and on what ground. */
import { and, desc, eq, gt, lt, or } from 'drizzle-orm';
import { orders, personGrants } from '@/db/schema';
import { later, MINUTE_MS, systemClock } from '@/lib/base/clock';
import type { Language } from '@/lib/base/language';
import { Denied, may, permit, Refused, type StaffActor } from '../access';
import { audit } from '../audit/record';
import { currentCall, type ShownCall } from '../calls/agents';
import { inTransaction, type Context } from '../context';
import { findPerson, nameOfPerson } from '../identity/parent-sign-ins';
import { findUser } from '../identity/users';
import { wordsFrom } from './words';

const GRANT_MINUTES = 30;

type Grant = (typeof personGrants.$inferSelect)['kind'];

export interface Opened {
  personId: string;
  name: string;
  /** The one in which to speak to them. */
  language: Language;
  /** It is `serving` the person only when their records may be shown. */
  actor: StaffActor;
  verifiedBy: 'pin' | 'code' | null;
  protected: boolean;
  /** Their contact details and employer are withheld. */
  masked: boolean;
  /** The call that the agent holds, whoever is on it. */
  call: ShownCall | null;
}

/**
 * Staff who speak to callers see nothing until the caller is verified, or they have said why they are reading without
 * one. To a county worker, someone with no case in their county does not exist.
 */
export async function openPerson(ctx: Context, staff: StaffActor, personId: string): Promise<Opened | null> {
  permit(staff, 'see-people');
  const person = /^[A-Z\d]{1,30}$/i.test(personId) ? await findPerson(ctx, personId) : undefined;
  if (!person || (staff.county && !(await hasCaseIn(ctx, personId, staff.county)))) return null;

  const speaks = may(staff, 'serve-parents');
  const call = speaks ? await currentCall(ctx, staff) : null;
  const grants = await grantsOf(ctx, staff, personId);
  const isCaller = call?.personId === personId;
  // A call that went back in line, because the phone was not picked up, takes its verification with it.
  const byPin = isCaller && (grants.includes('pin') || call.state === 'connected');
  const verifiedBy = byPin ? 'pin' : grants.includes('code') ? 'code' : null;
  // While the phone rings the agent may read ahead, but nobody has yet asked for anything.
  const verified = grants.includes('code') || (byPin && call.answeredAt !== null);
  const shown = !speaks || verifiedBy !== null || grants.includes('review');
  return {
    personId,
    name: nameOfPerson(person),
    language: call?.language ?? (await findUser(ctx, { personId }))?.language ?? person.language,
    actor: { ...staff, serving: shown ? { personId, verified } : undefined },
    verifiedBy,
    protected: person.protected,
    masked: person.protected && !grants.includes('unmask'),
    call,
  };
}

async function hasCaseIn(ctx: Context, personId: string, county: string): Promise<boolean> {
  const theirs = or(eq(orders.payerId, personId), eq(orders.payeeId, personId));
  return (await ctx.db.$count(orders, and(theirs, eq(orders.countyCode, county)))) > 0;
}

export async function grantsOf(ctx: Context, { userId }: StaffActor, personId: string): Promise<Grant[]> {
  const live = gt(personGrants.expiresAt, systemClock.now());
  const found = await ctx.db
    .select({ kind: personGrants.kind })
    .from(personGrants)
    .where(and(eq(personGrants.userId, userId), eq(personGrants.personId, personId), live));
  return found.map(({ kind }) => kind);
}

export async function grant(ctx: Context, { userId }: StaffActor, personId: string, kind: Grant): Promise<void> {
  const now = systemClock.now();
  const expiresAt = later(now, GRANT_MINUTES * MINUTE_MS);
  await ctx.db.delete(personGrants).where(and(eq(personGrants.userId, userId), lt(personGrants.expiresAt, now)));
  await ctx.db
    .insert(personGrants)
    .values({ userId, personId, kind, expiresAt })
    .onConflictDoUpdate({
      target: [personGrants.userId, personGrants.personId, personGrants.kind],
      set: { expiresAt },
    });
}

/** The caller who last read back a code, if their records are still open. */
export async function verifiedPersonId(ctx: Context, { userId }: StaffActor): Promise<string | null> {
  const [last] = await ctx.db
    .select()
    .from(personGrants)
    .where(
      and(
        eq(personGrants.userId, userId),
        eq(personGrants.kind, 'code'),
        gt(personGrants.expiresAt, systemClock.now()),
      ),
    )
    .orderBy(desc(personGrants.expiresAt))
    .limit(1);
  return last?.personId ?? null;
}

/** Between callers, so that the next cannot be taken for the last. */
export async function closeRecords(ctx: Context, { userId }: StaffActor): Promise<void> {
  await ctx.db.delete(personGrants).where(eq(personGrants.userId, userId));
}

export async function openForReview(ctx: Context, { actor, personId, call }: Opened, why: string): Promise<void> {
  if (call && call.state !== 'ended')
    throw new Refused('You have a caller on the line. Verify them, or close the call.');
  await grantFor(ctx, actor, personId, 'review', why);
}

export async function unmask(ctx: Context, { actor, personId }: Opened, why: string): Promise<void> {
  if (!actor.serving) throw new Denied('Only an open record can be unmasked');
  await grantFor(ctx, actor, personId, 'unmask', why);
}

function grantFor(
  ctx: Context,
  actor: StaffActor,
  personId: string,
  kind: 'review' | 'unmask',
  why: string,
): Promise<void> {
  const detail = wordsFrom(why, 'Give the reason. It goes in the audit log.');
  return inTransaction(ctx, async (tx) => {
    await grant(tx, actor, personId, kind);
    await audit(tx, actor, { action: kind === 'review' ? 'opened-without-caller' : 'unmasked', personId, detail });
  });
}

/** Who is on the staff, and in what roles. */
import { and, eq, inArray, isNull, sql } from 'drizzle-orm';
import { approvals, secondFactors, staffMembers, users } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { Role } from '@/lib/base/roles';
import { nameOf, permit, Refused, type Actor, type StaffActor } from '../access';
import { audit } from '../audit/record';
import { inTransaction, type Context, type Tx } from '../context';
import { endSessionsOfUser } from '../identity/sessions';
import { e164Of } from './phones';
import { rolesForNow, withdrawPromotion } from './supervisors';

export interface Duties {
  roles: Role[];
  county: string | null;
  phone: string | null;
}

export interface StaffMember extends Duties {
  userId: number;
  name: string;
  email: string;
  status: 'active' | 'invited' | 'disabled';
  /** They will be a supervisor once another agrees. */
  awaitsPromotion: boolean;
}

export function checkDuties({ roles, county, phone }: Duties): Duties {
  if (roles.length === 0) throw new Refused('Choose at least one role.', 'roles');
  const isCounty = roles.includes('county-worker');
  if (isCounty && roles.length > 1)
    throw new Refused('A county worker only reads, so can have no other role.', 'roles');
  if (isCounty && !county) throw new Refused('Choose the county worker’s county.', 'county');
  const number = phone && e164Of(phone);
  if (phone && !number) throw new Refused('Give a US phone number of ten digits, or none.', 'phone');
  return { roles: [...new Set(roles)], county: isCounty ? county : null, phone: number || null };
}

export function describeDuties({ roles, county }: Duties): string {
  return roles.join(', ') + (county ? ` in county ${county}` : '');
}

export async function listStaff(ctx: Context, actor: Actor): Promise<StaffMember[]> {
  permit(actor, 'manage-staff');
  const found = await ctx.db
    .select({
      member: staffMembers,
      name: users.name,
      email: users.email,
      enrolledAt: secondFactors.enrolledAt,
      awaitsPromotion: sql<boolean>`${approvals.id} is not null`,
    })
    .from(staffMembers)
    .innerJoin(users, eq(users.id, staffMembers.userId))
    .leftJoin(secondFactors, eq(secondFactors.userId, users.id))
    .leftJoin(
      approvals,
      and(
        eq(approvals.kind, 'supervisor'),
        eq(approvals.subject, sql`'staff:' || ${users.id}`),
        isNull(approvals.decision),
      ),
    )
    .orderBy(users.name);
  return found.map(({ member: { disabledAt, ...member }, enrolledAt, ...user }) => ({
    ...member,
    ...user,
    status: disabledAt ? 'disabled' : enrolledAt ? 'active' : 'invited',
  }));
}

/** Those to whom work can be given. */
export function listColleagues(ctx: Context, actor: Actor): Promise<{ userId: number; name: string; roles: Role[] }[]> {
  permit(actor, 'see-work');
  return ctx.db
    .select({ userId: users.id, name: users.name, roles: staffMembers.roles })
    .from(staffMembers)
    .innerJoin(users, eq(users.id, staffMembers.userId))
    .where(isNull(staffMembers.disabledAt))
    .orderBy(users.name);
}

/** Roles are read at every request, so a change takes effect at once. */
export function changeDuties(ctx: Context, actor: Actor, userId: number, given: Duties): Promise<void> {
  const duties = checkDuties(given);
  return changeMember(ctx, actor, userId, 'changed-staff', async (tx) => ({
    ...duties,
    roles: await rolesForNow(tx, actor, { userId, roles: duties.roles }),
  }));
}

export function setDisabled(ctx: Context, actor: Actor, userId: number, disabled: boolean): Promise<void> {
  return changeMember(ctx, actor, userId, disabled ? 'disabled-staff' : 'enabled-staff', async (tx) => {
    if (disabled) await withdrawPromotion(tx, userId);
    return { disabledAt: disabled ? tx.clock.now() : null };
  });
}

/** Nobody raises their own powers, and the last administrator cannot be lost by their own slip. */
export function permitManaging(actor: Actor, userId: number): void {
  permit(actor, 'manage-staff');
  if (nameOf(actor) === `staff:${userId}`) throw new Refused('Ask another administrator to change your own access.');
}

function changeMember(
  ctx: Context,
  actor: Actor,
  userId: number,
  action: string,
  changeOf: (tx: Tx) => Promise<Partial<typeof staffMembers.$inferInsert>>,
): Promise<void> {
  permitManaging(actor, userId);
  return inTransaction(ctx, async (tx) => {
    const theirs = eq(staffMembers.userId, userId);
    if ((await tx.db.$count(staffMembers, theirs)) === 0) throw new Refused('There is no such member of staff.');
    const [changed] = await tx.db
      .update(staffMembers)
      .set(await changeOf(tx))
      .where(theirs)
      .returning();
    const member = must(changed, 'the member of staff');
    if (member.disabledAt) await endSessionsOfUser(tx, userId);
    await audit(tx, actor, { action, detail: `staff:${userId} ${describeDuties(member)}` });
  });
}

/** Where this person's calls ring, in E.164 form. */
export async function phoneOf(ctx: Context, { userId }: StaffActor): Promise<string | null> {
  const [member] = await ctx.db.select().from(staffMembers).where(eq(staffMembers.userId, userId));
  return member?.phone ?? null;
}

/** Turns the history's `staff:12` or `user:7` into a name. Any other actor is left as it is. */
export async function namesOf(ctx: Context, actors: (string | null)[]): Promise<(actor: string) => string> {
  const idIn = (actor: string | null): number => Number(/^(?:staff|user):(\d{1,15})$/.exec(actor ?? '')?.[1] ?? 0);
  const found = await ctx.db
    .select({ id: users.id, name: users.name })
    .from(users)
    .where(inArray(users.id, [...new Set(actors.map(idIn))]));
  const names = new Map(found.map(({ id, name }) => [id, name]));
  return (actor) => names.get(idIn(actor)) ?? actor;
}

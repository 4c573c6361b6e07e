import { and, desc, eq, isNull } from 'drizzle-orm';
import { depositEnrollments, workItems } from '@/db/schema';
import { addDays, dayAt, latest, type Day } from '@/lib/base/day';
import { seenPersonId, type Actor } from '../access';
import { settlementOf, usableAfter } from '../ach/debit-dates';
import { returnRule } from '../ach/return-rules';
import { awaitsApproval } from '../approvals/waiting';
import { openBusinessDay, today } from '../business-days';
import type { Context } from '../context';

export type Enrollment = typeof depositEnrollments.$inferSelect;
export type DepositAccount = Pick<Enrollment, 'id' | 'holderName' | 'type' | 'routingNumber' | 'lastFour'>;
export type EndedBecause = 'account-closed' | 'account-wrong' | 'bank-refused' | 'declined' | 'expired';

/** For so many days after it was authorized, a change can be frozen. */
export const FREEZE_DAYS = 45;

export interface DepositStatus {
  active: (DepositAccount & Pick<Enrollment, 'activeOn' | 'authorization' | 'authorizedAt'>) | null;
  pending:
    | (DepositAccount &
        Pick<Enrollment, 'authorization' | 'authorizedAt'> & {
          waitsFor: 'bank' | 'cooling' | 'supervisor';
          /** Null while a supervisor has it. */
          expectedOn: Day | null;
        })
    | null;
  /** Typed, and not yet confirmed. */
  draft: DepositAccount | null;
  /** The newest enrollment, if it came to nothing. */
  ended: { why: EndedBecause; lastFour: string } | null;
  /** A change was frozen, and staff have yet to look into it. No other can be made but through an agent. */
  frozen: boolean;
  freezable: boolean;
  /** Going back to checks waits for a supervisor. */
  stopAsked: boolean;
}

export function enrollmentsOf(ctx: Context, personId: string): Promise<Enrollment[]> {
  return ctx.db
    .select()
    .from(depositEnrollments)
    .where(eq(depositEnrollments.personId, personId))
    .orderBy(desc(depositEnrollments.id));
}

export function accountOf({ id, holderName, type, routingNumber, lastFour }: Enrollment): DepositAccount {
  return { id, holderName, type, routingNumber, lastFour };
}

export async function isFrozen(ctx: Context, personId: string): Promise<boolean> {
  const { kind, subject, resolvedAt } = workItems;
  return (
    (await ctx.db.$count(
      workItems,
      and(eq(kind, 'frozen-change'), eq(subject, `person:${personId}`), isNull(resolvedAt)),
    )) > 0
  );
}

export function isFreezable(ctx: Context, { state, authorizedAt }: Enrollment): boolean {
  if (!authorizedAt || (state !== 'pending' && state !== 'active')) return false;
  return dayAt(authorizedAt, ctx.policy.timeZone) >= addDays(today(ctx), -FREEZE_DAYS);
}

export function whyEnded({ state, returnCode }: Enrollment): EndedBecause | null {
  if (state === 'declined' || state === 'expired') return state;
  if (state !== 'rejected' && state !== 'deceased') return null;
  const { why } = returnRule(returnCode ?? '');
  return why === 'account-closed' || why === 'account-wrong' ? why : 'bank-refused';
}

export async function depositStatus(ctx: Context, actor: Actor): Promise<DepositStatus> {
  const personId = seenPersonId(actor);
  const all = await enrollmentsOf(ctx, personId);
  const [active, pending, draft] = (['active', 'pending', 'draft'] as const).map((state) =>
    all.find((each) => each.state === state),
  );
  const newest = all.find(({ state }) => state !== 'draft' && state !== 'cancelled');
  const why = newest && whyEnded(newest);
  const terms = (of: Enrollment) => ({
    ...accountOf(of),
    authorization: of.authorization,
    authorizedAt: of.authorizedAt,
  });
  return {
    active: active ? { ...terms(active), activeOn: active.activeOn } : null,
    pending: pending ? { ...terms(pending), ...(await waitOf(ctx, pending)) } : null,
    draft: draft ? accountOf(draft) : null,
    ended: why ? { why, lastFour: newest.lastFour } : null,
    frozen: all.length > 0 && (await isFrozen(ctx, personId)),
    stopAsked:
      active !== undefined && (await awaitsApproval(ctx, { kind: 'direct-deposit', subject: String(active.id) })),
    freezable: all.some((each) => isFreezable(ctx, each)),
  };
}

async function waitOf(ctx: Context, enrollment: Enrollment) {
  const { usableFrom, cooledOn } = enrollment;
  if (enrollment.awaitsApproval) return { waitsFor: 'supervisor', expectedOn: null } as const;
  const proved = usableFrom ?? usableAfter(settlementOf(await openBusinessDay(ctx)));
  return {
    waitsFor: cooledOn ? 'cooling' : 'bank',
    expectedOn: latest(proved, cooledOn ?? proved, today(ctx)),
  } as const;
}

import { and, desc, eq, gte, inArray, lt, sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import { auditEntries as entries, staffMembers, users } from '@/db/schema';
import { addDays, instantOf, type Day } from '@/lib/base/day';
import { permit, type Actor } from '../access';
import type { Context } from '../context';
import { normalEmail } from '../identity/rules';
import { namesOf } from '../staff/members';
import { audit } from './record';

const ENTRIES_A_PAGE = 100;

export interface AuditFilter {
  /** The email address of someone's sign-in, part of a member of staff's name, or an actor as the log names them, such as `staff:12`. */
  who?: string;
  personId?: string;
  /** Any part of an action's name, such as `sign` or `unmasked`. */
  action?: string;
  from?: Day | null;
  to?: Day | null;
  /** Only entries older than this one. */
  before?: number;
}

export type AuditEntry = typeof entries.$inferSelect & {
  actorName: string;
  /** The member of staff whose access was changed. */
  memberName: string | null;
};

/** Newest first. Reading the log is itself logged. */
export async function searchAudit(
  ctx: Context,
  actor: Actor,
  { who, personId, action, from, to, before }: AuditFilter,
): Promise<{ entries: AuditEntry[]; more: boolean }> {
  permit(actor, 'see-audit');
  const startOf = (day: Day): Date => instantOf(day, '00:00', ctx.policy.timeZone);
  const found = await ctx.db
    .select()
    .from(entries)
    .where(
      and(
        who ? await byActor(ctx, who) : undefined,
        personId ? eq(entries.personId, personId.toUpperCase()) : undefined,
        action ? inArray(entries.action, await actionsLike(ctx, action)) : undefined,
        from ? gte(entries.at, startOf(from)) : undefined,
        to ? lt(entries.at, startOf(addDays(to, 1))) : undefined,
        before ? lt(entries.id, before) : undefined,
      ),
    )
    .orderBy(desc(entries.id))
    .limit(ENTRIES_A_PAGE + 1);
  const shown = found.slice(0, ENTRIES_A_PAGE);
  await audit(ctx, actor, { action: 'searched-audit-log', personId: personId ? shown[0]?.personId : null });
  const nameOf = await namesOf(
    ctx,
    shown.flatMap((entry) => [entry.actor, memberIn(entry)]),
  );
  return {
    entries: shown.map((entry) => {
      const member = memberIn(entry);
      return { ...entry, actorName: nameOf(entry.actor), memberName: member && nameOf(member) };
    }),
    more: found.length > shown.length,
  };
}

function memberIn({ action, detail }: { action: string; detail: string }): string | null {
  return action.includes('-staff') ? (/^staff:\d+/.exec(detail)?.[0] ?? null) : null;
}

/** Steps through the index from one name to the next, so that looking for a rare action does not read the whole log. */
async function actionsLike(ctx: Context, typed: string): Promise<string[]> {
  const found = await rows<{ action: string }>(
    ctx.db,
    sql`
      with recursive names (action) as (
        select min(action) from audit_entries
        union all select (select min(action) from audit_entries where action > names.action) from names where action is not null)
      select action from names where strpos(action, ${typed.toLowerCase().replaceAll(' ', '-')}) > 0`,
  );
  return found.map(({ action }) => action);
}

async function byActor(ctx: Context, who: string): Promise<SQL | undefined> {
  const [user] = await ctx.db
    .select()
    .from(users)
    .where(eq(users.email, normalEmail(who)));
  if (user) return inArray(entries.actor, [`staff:${user.id}`, `user:${user.id}`, `parent:${user.personId}`]);
  const named = await ctx.db
    .select({ id: users.id })
    .from(staffMembers)
    .innerJoin(users, eq(users.id, staffMembers.userId))
    .where(sql`strpos(lower(${users.name}), lower(${who})) > 0`);
  return inArray(entries.actor, [who, ...named.map(({ id }) => `staff:${id}`)]);
}

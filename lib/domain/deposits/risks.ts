/** Why an enrollment needs a supervisor. */
import { sql, type SQL } from 'drizzle-orm';
import { instant, one } from '@/db/query';
import { HOUR_MS, later } from '@/lib/base/clock';
import { dayAt } from '@/lib/base/day';
import type { Context } from '../context';
import type { Enrollment } from './status';

const RISKS = {
  agent: 'An agent entered it.',
  shared: 'Another payee has given the same account.',
  payer: 'Someone who pays on one of their cases has given the same account.',
  contact: 'Their email address or mobile number has just changed.',
  letter: 'Their phone PIN has just been set with a code from a letter, so whoever has their mail could have asked.',
  address: 'They have just asked for a new mailing address.',
  recorded: 'An agent recorded their mailing address, to which a letter that opens the account can be sent.',
  newFactor: 'Their authenticator app was added only just now, and is newer than their last enrollment.',
  frozen: 'An earlier change of theirs was frozen.',
};

export function recentSince(ctx: Context): Date {
  return later(ctx.clock.now(), -ctx.policy.directDeposit.recentContactDays * 24 * HOUR_MS);
}

/** The staff who have recorded a person's address since a supervisor last approved a change to their deposit. */
export function addressRecorders(personId: string): SQL {
  return sql`
    select actor from audit_entries where person_id = ${personId}
      and action in ('recorded-address', 'requested-address') and id > coalesce((
      select max(id) from audit_entries where person_id = ${personId} and action = 'approved-direct-deposit'), 0)`;
}

/** In words for the supervisor. Stopping direct deposit first, or asking twice, does not make a new app an old one. */
export async function risksOf(
  ctx: Context,
  { id, personId, routingNumber, numberHash }: Enrollment,
  byAgent: boolean,
): Promise<string[]> {
  const since = recentSince(ctx);
  const sinceDay = dayAt(since, ctx.policy.timeZone);
  const found = await one<Record<keyof typeof RISKS, boolean>>(
    ctx.db,
    sql`
      select ${byAgent}::boolean as agent,
        exists (
          select from deposit_enrollments where number_hash = ${numberHash} and routing_number = ${routingNumber}
            and person_id <> ${personId} and state in ('pending', 'active', 'frozen', 'declined')) as shared,
        exists (
          select from orders o join bank_accounts a on a.person_id = o.payer_id
          where o.payee_id = ${personId} and a.number_hash = ${numberHash} and a.routing_number = ${routingNumber}) as payer,
        exists (select from users where person_id = ${personId} and contact_changed_at >= ${instant(since)}) as contact,
        exists (
          select from audit_entries where person_id = ${personId} and action = 'set-pin-by-letter' and at >= ${instant(since)}) as letter,
        exists (
          select from address_changes where person_id = ${personId} and greatest(requested_on, confirmed_on) >= ${sinceDay}) as address,
        exists (${addressRecorders(personId)}) as recorded,
        exists (
          select from second_factors f join users u on u.id = f.user_id
          where u.person_id = ${personId} and f.enrolled_at >= ${instant(since)} and f.enrolled_at > (
            select coalesce(max(authorized_at) filter (where active_on is not null and state <> 'frozen'), min(authorized_at))
            from deposit_enrollments where person_id = ${personId})) as new_factor,
        exists (select from deposit_enrollments where person_id = ${personId} and state = 'frozen' and id > coalesce((
          select max(id) from deposit_enrollments where person_id = ${personId} and id <> ${id} and active_on is not null and state <> 'frozen'), 0)) as frozen`,
  );
  return (Object.keys(RISKS) as (keyof typeof RISKS)[]).filter((risk) => found[risk]).map((risk) => RISKS[risk]);
}

/** Which way a disbursement goes, or what stands in its way. */
import { sql, type SQL } from 'drizzle-orm';
import type { disbursements, payouts } from '@/db/schema';

export type DisbursementRow = typeof disbursements.$inferSelect;
export type Payout = typeof payouts.$inferSelect;
export type Method = Payout['method'];
export type Obstacle = 'unknown-case' | 'unknown-state' | 'no-case-number' | 'payee-died' | 'no-address';

export const STALE_AFTER_DAYS = 180;
/** In business days from its mailing. */
export const NOT_RECEIVED_AFTER = 10;
/** A returned deposit waits so many business days for new details, and then goes by check. */
export const RETURNED_WAIT = 10;

/** Holds of an order that may not be this payee's money at all. The payee is not shown it. */
export const DOUBTS: DisbursementRow['heldFor'][] = ['other-payee', 'possible-reissue'];

/** The `Method` or `Obstacle` of disbursement `d`, as things stand. */
export const ROUTE: SQL = sql`case
  when d.payee_id is null then 'unknown-case'
  when d.other_fips is not null then case
    when not exists (select from state_accounts s where s.fips = left(d.other_fips, 2) and s.return_code is null) then 'unknown-state'
    when d.other_case_number is null then 'no-case-number'
    else 'state' end
  when exists (select from deposit_enrollments n where n.person_id = d.payee_id and n.state = 'deceased') then 'payee-died'
  when exists (select from deposit_enrollments n where n.person_id = d.payee_id and n.state = 'active') then 'deposit'
  when exists (select from people p where p.id = d.payee_id and p.address ->> 'line1' = '') then 'no-address'
  else 'check' end`;

export function isMethod(route: Method | Obstacle): route is Method {
  return route === 'deposit' || route === 'check' || route === 'state';
}

export const subjectOf = (id: number): string => `disbursement:${id}`;
export const SUBJECT: SQL = sql`'disbursement:' || d.id`;

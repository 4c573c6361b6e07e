/** An employer as staff see it. It names no employee, since that would say where someone works. */
import { sql } from 'drizzle-orm';
import { first, rows } from '@/db/query';
import type { Address } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { Denied, permit, type StaffActor } from '../access';
import { audit } from '../audit/record';
import type { Context } from '../context';
import type { Payment } from '../payments/transitions';

const PAYMENTS_SHOWN = 30;

export interface EmployerRecord {
  name: string;
  registered: boolean;
  accounts: { tpn: string; name: string; address: Address; orders: number }[];
  members: { name: string; email: string; role: string }[];
  /** Newest first. */
  payments: (Pick<Payment, 'confirmation' | 'method' | 'collection' | 'senderName'> & {
    on: Day;
    amount: Cents;
    lines: number;
    posted: number;
    inReview: number;
  })[];
}

export async function viewEmployer(ctx: Context, actor: StaffActor, fein: string): Promise<EmployerRecord | null> {
  permit(actor, 'see-people');
  if (actor.county) throw new Denied('An employer belongs to no county');
  if (!/^\d{9}$/.test(fein)) return null;
  const [joined, accounts, members, payments] = await Promise.all([
    first<{ name: string }>(ctx.db, sql`select name from employers where fein = ${fein}`),
    rows<EmployerRecord['accounts'][number]>(
      ctx.db,
      sql`
        select tpn, name, address, (select count(*) from roster_lines r where r.tpn = t.tpn) as orders
        from employer_tpns t where fein = ${fein} order by tpn`,
    ),
    rows<EmployerRecord['members'][number]>(
      ctx.db,
      sql`
        select u.name, u.email, m.role from employers e join employer_members m on m.employer_id = e.id
        join users u on u.id = m.user_id left join people on people.id = u.person_id
        where e.fein = ${fein} and people.protected is not true order by u.name`,
    ),
    rows<EmployerRecord['payments'][number]>(
      ctx.db,
      sql`
        select p.confirmation, p.method, p.collection, p.sender_name, p.amount, counts.*,
          coalesce(p.collected_on, p.settles_on, (p.created_at at time zone ${ctx.policy.timeZone})::date) as on
        from (select * from payments where fein = ${fein} order by id desc limit ${PAYMENTS_SHOWN}) p,
        lateral (
          select count(*) as lines, count(*) filter (where posting = 'acknowledged') as posted,
            count(*) filter (where posting in ('research', 'rejected')) as in_review
          from payment_lines where payment_id = p.id and posting <> 'replaced') counts
        order by p.id desc`,
    ),
  ]);
  const name = joined?.name ?? accounts[0]?.name ?? payments[0]?.senderName;
  if (name === undefined) return null;
  await audit(ctx, actor, { action: 'viewed-employer', detail: name });
  return { name, registered: joined !== undefined, accounts, members, payments };
}

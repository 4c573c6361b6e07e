/** What an employer hears on the phone: how its last remittance stands, and nothing of whom it was for. */
import { sql } from 'drizzle-orm';
import { first } from '@/db/query';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import type { Context } from '../context';
import { guarded, type Check } from '../identity/throttle';
import { STATUS, WITH_LINES, type LineStatus } from '../remittances/status';
import { isKeyed } from './keypad';

export interface LastRemittance {
  amount: Cents;
  on: Day;
  status: LineStatus;
}

/** A FEIN is public, so it comes with one of the employer's TPNs or confirmation numbers. */
export function lastRemittance(
  ctx: Context,
  { fein, proof, caller }: { fein: string; proof: string; caller: string },
): Promise<Check<{ last: LastRemittance | null }>> {
  const limits = [caller, fein].map((key): ['employer-by-phone', string] => ['employer-by-phone', key]);
  return guarded(ctx.throttle, limits, async () => {
    const known = await first(
      ctx.db,
      sql`
        select 1 from employer_tpns where fein = ${fein} and ${isKeyed(sql`tpn`, proof)}
        union all select 1 from payments where fein = ${fein} and confirmation = ${proof}`,
    );
    return known ? { last: (await newest(ctx, fein)) ?? null } : null;
  });
}

/** The newer of its last payment, by any channel, and a remittance that it is paying through its own bank. */
function newest(ctx: Context, fein: string): Promise<LastRemittance | undefined> {
  return first<LastRemittance>(
    ctx.db,
    sql`
      select amount, (at at time zone ${ctx.policy.timeZone})::date as on, status from (
        (select p.amount, p.created_at as at, (
            select ${STATUS} from (values ('confirmed')) m (state), payment_lines l
            left join outbound_files f on f.id = l.posting_file_id
            where l.payment_id = p.id and l.posting <> 'replaced') as status
          from payments p where p.fein = ${fein} and not (p.method = 'card' and p.collected_on is null)
          order by p.id desc limit 1)
        union all
        (select m.amount, m.confirmed_at, (
            select ${STATUS} from remittance_rows r ${WITH_LINES} where r.remittance_id = m.id and not r.left_out)
          from remittances m join employers e on e.id = m.employer_id
          where e.fein = ${fein} and m.method = 'own-bank' and m.confirmed_at is not null
          order by m.confirmed_at desc limit 1)
      ) candidates order by at desc limit 1`,
  );
}

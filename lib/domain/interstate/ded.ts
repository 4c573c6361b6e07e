/** The DED segment that tells another state whose money a credit is. */
import { sql, type SQL } from 'drizzle-orm';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { dedName, writeDed } from '@/lib/formats/ded/ded';
import type { Context } from '../context';

export interface DedFacts {
  caseId: string;
  fips: string;
  payDate: Day;
  amount: Cents;
  medical: boolean;
  withheld: boolean;
  lastName: string;
  firstName: string;
  /** Sealed, in base64. */
  ssn: string | null;
}

/** What a DED can carry as a case number, unaltered. */
export const CARRIABLE_CASE_NUMBER = /^[A-Z\d][A-Z\d ./#-]{0,19}$/i;

/** For entry `e`. */
export const DED_FACTS: SQL = sql`
  select json_build_object('caseId', d.other_case_number, 'fips', d.other_fips, 'amount', d.amount, 'medical', d.medical,
    'payDate', coalesce(d.collected_on, d.ordered_on), 'lastName', payer.last_name, 'firstName', payer.first_name,
    'ssn', encode(payer.ssn, 'base64'),
    'withheld', exists (
      select from payment_lines l join orders o on o.id = l.order_id join payments paid on paid.id = l.payment_id
      where l.payer_id = d.payer_id and (o.case_number, o.order_number) = (d.case_number, d.order_number)
        and l.source = 'employer' and paid.collected_on = d.collected_on))
  from payouts y join disbursements d on d.id = y.disbursement_id join people payer on payer.id = d.payer_id
  where y.id = e.payout_id`;

/** Wages that came through us are II. All else is IO: we keep no other source, so we never send IT. */
export function dedOf(ctx: Context, { withheld, lastName, firstName, ssn, ...facts }: DedFacts): string {
  return writeDed({
    ...facts,
    application: withheld ? 'II' : 'IO',
    ssn: ssn && ctx.keys.open('ssn', Buffer.from(ssn, 'base64')).toString(),
    name: dedName(lastName, firstName),
    terminated: false,
  });
}

/** Who a person is, as staff may see it. Masking and a county worker's limit are applied here, never on a page. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Address } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { lastFour } from '@/lib/base/identifiers';
import { seenPersonId } from '../access';
import { debitBar, type DebitBar } from '../ach/debit-limits';
import type { Context } from '../context';
import { findPerson, ssnOf } from '../identity/parent-sign-ins';
import { findUser } from '../identity/users';
import type { TrackedPayment } from '../payments/tracking';
import { addressOf } from '../requests/address-change';
import type { Opened } from './opening';

export interface Contact {
  address: Address;
  /** Asked for, and not yet confirmed by the state. */
  newAddress: Address | null;
  phone: string | null;
  mobile: string | null;
  email: string | null;
}

export interface PersonFacts {
  birthDate: Day | null;
  ssnLastFour: string | null;
  hasAccount: boolean;
  debitBar: DebitBar | null;
  /** Null while it is masked. */
  contact: Contact | null;
}

export async function factsOf(ctx: Context, { actor, masked }: Opened): Promise<PersonFacts> {
  const personId = seenPersonId(actor);
  const [found, user, { address, change }, bar] = await Promise.all([
    findPerson(ctx, personId),
    findUser(ctx, { personId }),
    addressOf(ctx, actor),
    debitBar(ctx, personId),
  ]);
  const person = must(found, 'the person');
  const ssn = ssnOf(ctx, person);
  const newAddress = change && !change.confirmedOn ? change.address : null;
  return {
    birthDate: person.birthDate,
    ssnLastFour: ssn && lastFour(ssn),
    hasAccount: user !== undefined,
    debitBar: bar,
    contact: masked
      ? null
      : { address, newAddress, phone: person.phone, mobile: user?.mobile ?? null, email: user?.email ?? null },
  };
}

export interface CaseRow {
  orderId: number;
  caseNumber: string;
  orderNumber: string;
  role: 'pays' | 'receives';
  status: 'open' | 'closed';
  county: string;
  countyPhone: string | null;
  /** The numbers that other states have for it, from money that came in or went out. */
  elsewhere: { fips: string | null; caseNumber: string }[];
}

/** It does not name the other parent, of whom a caller must be told nothing, nor the state that a protected one is in. */
export function casesOf(ctx: Context, { actor }: Opened): Promise<CaseRow[]> {
  const personId = seenPersonId(actor);
  const mayPlace = (party: SQL): SQL =>
    sql`(${party} = ${personId} or not exists (select from people where id = ${party} and protected))`;
  return rows<CaseRow>(
    ctx.db,
    sql`
      select o.id as order_id, o.case_number, o.order_number, o.status, coalesce(c.name, o.county_code) as county,
        c.phone as county_phone,
        case when o.payer_id = ${personId} then 'pays' else 'receives' end as role,
        (select coalesce(json_agg(json_build_object('fips', fips, 'caseNumber', number) order by number), '[]') from (
          select l.sender_fips, l.sender_case from payment_lines l
          where l.payer_id = o.payer_id and l.order_id = o.id and ${mayPlace(sql`o.payer_id`)}
          union select d.other_fips, d.other_case_number from disbursements d
          where d.other_fips is not null and (d.case_number, d.order_number) = (o.case_number, o.order_number)
            and ${mayPlace(sql`o.payee_id`)}
        ) theirs (fips, number) where number is not null) as elsewhere
      from orders o left join counties c on c.code = o.county_code
      where (o.payer_id = ${personId} or o.payee_id = ${personId}) and ${actor.county ? sql`o.county_code = ${actor.county}` : sql`true`}
      order by o.status desc, o.case_number, o.order_number`,
  );
}

/**
 * Where a protected person works is as much a way to find them as where they live. The confirmation number goes with
 * the sender's name, since a search for it finds the employer.
 */
export function maskPayment({ masked }: Opened, payment: TrackedPayment): TrackedPayment {
  return masked && !payment.madeHere ? { ...payment, senderName: '••••', confirmation: '' } : payment;
}

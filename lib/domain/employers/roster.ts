/** The state's roster for an employer's TPNs, with what the employer has said laid over it. It names only payers. */
import { sql, type SQL } from 'drizzle-orm';
import { first, one, rows } from '@/db/query';
import type { Day } from '@/lib/base/day';
import { lastFour } from '@/lib/base/identifiers';
import type { Cents } from '@/lib/base/money';
import type { Actor } from '../access';
import type { Context } from '../context';
import { STANDS } from '../remittances/remittance';
import { asId, digitsFrom, oneLine } from './input';
import { authorize, type Employer } from './membership';
import { pageOf, type Page } from './paging';

export interface Employee {
  orderId: number;
  caseNumber: string;
  orderNumber: string;
  participantId: string;
  lastName: string;
  firstName: string;
  ssnLast4: string | null;
  tpn: string | null;
  open: boolean;
  /** For each pay day: the employer's own, or else the state's. */
  amount: Cents;
  /** Null for someone whom the state does not list. */
  stateAmount: Cents | null;
  paysPerMonth: number | null;
  /** The state's amount has changed since the employer gave its own, which still holds. */
  stateAmountChanged: boolean;
  noPay: boolean;
  /** Null until the employer says. */
  medical: boolean | null;
  /** To go with the next remittance from the roster. */
  lumpSum: Cents | null;
  terminatedOn: Day | null;
  /** No remittance has yet carried the termination. */
  terminationUnsent: boolean;
  note: string | null;
}

/**
 * A subquery with the columns of `Employee`, but the payer's `ssn`, `ssn_hash` and `name_key` for `ssnLast4`. With an
 * `orderId` it gives that one employee by index, for a lateral join whose cost does not hang on the planner's guess.
 */
export function rosterOf(employer: Employer, orderId?: SQL): SQL {
  const unsent = (column: SQL): SQL => sql`not exists (select from remittances m where m.id = ${column} and ${STANDS})`;
  const everyone = sql`array(
    select listed.id from employer_tpns t join roster_lines using (tpn) join orders listed using (case_number, order_number)
    where t.fein = ${employer.fein}
    union select order_id from roster_entries where employer_id = ${employer.id} and added)`;
  return sql`(
    select o.id as order_id, o.case_number, o.order_number, o.payer_id as participant_id, o.status = 'open' as open,
      payer.last_name, payer.first_name, payer.ssn, payer.ssn_hash, payer.name_key, coalesce(s.tpn, e.tpn) as tpn,
      coalesce(e.amount, s.per_pay, 0) as amount, s.per_pay as state_amount, s.pays_per_month,
      coalesce(e.amount <> s.per_pay and e.replaced_amount is distinct from s.per_pay, false) as state_amount_changed,
      coalesce(e.no_pay, false) as no_pay, e.medical, e.terminated_on, e.note,
      case when e.lump_sum is not null and ${unsent(sql`e.lump_sum_sent_in`)} then e.lump_sum end as lump_sum,
      e.terminated_on is not null and ${unsent(sql`e.termination_sent_in`)} as termination_unsent
    from orders o left join people payer on payer.id = o.payer_id
    left join lateral (
      select line.* from roster_lines line
      where (line.case_number, line.order_number, line.payer_id) = (o.case_number, o.order_number, o.payer_id)
        and (select fein from employer_tpns where tpn = line.tpn) = ${employer.fein}
      order by line.tpn limit 1) s on true
    left join lateral (
      select * from roster_entries said
      where (said.employer_id, said.order_id, said.payer_id) = (${employer.id}, o.id, o.payer_id) limit 1) e on true
    where (s.tpn is not null or e.added) and ${orderId ? sql`o.id = ${orderId} limit 1` : sql`o.id = any(${everyone})`})`;
}

type Row = Omit<Employee, 'ssnLast4'> & { ssn: Buffer | null; ssnHash: unknown; nameKey: unknown };

function employeeOf(ctx: Context, { ssn, ssnHash, nameKey, ...employee }: Row): Employee {
  return { ...employee, ssnLast4: ssn && lastFour(ctx.keys.open('ssn', ssn).toString()) };
}

/** Rows `r` in which every word is part of the name, case or order number, whatever its accents; or a whole SSN. */
export function searchFor(ctx: Context, search = ''): SQL {
  const ssn = digitsFrom(search, 9);
  const plain = (text: SQL): SQL => sql`regexp_replace(lower(normalize(${text}, nfd)), '[\\u0300-\\u036f]', '', 'g')`;
  const text = plain(sql`concat_ws(' ', r.last_name, r.first_name, r.case_number, r.order_number) collate "C"`);
  const words = oneLine(search).slice(0, 100).split(/[ ,]+/).filter(Boolean);
  const all = sql.join(
    [sql`true`, ...words.map((word) => sql`strpos(${text}, ${plain(sql`${word}::text`)}) > 0`)],
    sql` and `,
  );
  return ssn ? sql`(${all} or r.ssn_hash = ${ctx.keys.lookup('ssn', ssn)})` : sql`(${all})`;
}

export interface RosterFilter {
  search?: string;
  tpn?: string;
  page?: number;
}

/** By name, with those who have left or whose order has closed last. */
export async function listRoster(ctx: Context, actor: Actor, filter: RosterFilter = {}): Promise<Page<Employee>> {
  const { employer } = await authorize(ctx, actor, 'see');
  const ofTpn = filter.tpn ? sql`r.tpn = ${oneLine(filter.tpn)}` : sql`true`;
  const found = sql`${rosterOf(employer)} r where ${searchFor(ctx, filter.search)} and ${ofTpn}`;
  const { count } = await one<{ count: number }>(ctx.db, sql`select count(*) from ${found}`);
  return pageOf(count, filter.page, async (limit, offset) => {
    const page = sql`
      select * from ${found} order by r.terminated_on is not null or not r.open, r.last_name, r.first_name, r.order_id
      limit ${limit} offset ${offset}`;
    return (await rows<Row>(ctx.db, page)).map((row) => employeeOf(ctx, row));
  });
}

export async function findEmployee(ctx: Context, actor: Actor, orderId: number): Promise<Employee | null> {
  const { employer } = await authorize(ctx, actor, 'see');
  const row = await first<Row>(ctx.db, sql`select * from ${rosterOf(employer, sql`${asId(orderId)}`)} r`);
  return row ? employeeOf(ctx, row) : null;
}

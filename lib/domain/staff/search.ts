/** The one search box. What was typed is tried as each thing that it could be, and every try is served by an index. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import { HOUR_MS } from '@/lib/base/clock';
import { parseDay, type Day } from '@/lib/base/day';
import { normalized } from '@/lib/base/normalize';
import { may, permit, type StaffActor } from '../access';
import { audit } from '../audit/record';
import { nameKey } from '../cases/names';
import { inTransaction, type Context } from '../context';
import { oneLine } from '../employers/input';
import { checkToken, issueCode } from '../identity/codes';
import { e164Of } from './phones';

export const MOST_HITS = 25;
const LONGEST_QUERY = 100;
const SEARCH = 'staff-search';

export interface PersonHit {
  id: string;
  firstName: string;
  lastName: string;
  birthYear: number | null;
  protected: boolean;
  matched: string;
  cases: string[];
}

export interface Hits {
  people: PersonHit[];
  /** There are more people than are shown. */
  more: boolean;
  employers: { fein: string; name: string }[];
  /** Open work on money that has no person yet. */
  work: { id: number; summary: string }[];
}

/** It may be an SSN, so it is sealed away, and the results' address holds only a token. */
export function keepSearch(ctx: Context, actor: StaffActor, typed: string): Promise<string> {
  permit(actor, 'see-people');
  const data = oneLine(normalized(typed, 'NFKC')).slice(0, LONGEST_QUERY);
  const subject = String(actor.userId);
  return inTransaction(ctx, (tx) => issueCode(tx, { purpose: SEARCH, subject, form: 'link', lifeMs: HOUR_MS, data }));
}

export async function keptSearch(ctx: Context, actor: StaffActor, token: string): Promise<string | null> {
  const kept = await checkToken<string>(ctx, SEARCH, token);
  return kept?.subject === String(actor.userId) ? kept.data : null;
}

/** The log says whom a search found and by what, never what was typed. */
export async function search(ctx: Context, actor: StaffActor, typed: string): Promise<Hits> {
  permit(actor, 'see-people');
  const number = numberIn(typed);
  const found = await rows<PersonHit>(ctx.db, peopleQuery(ctx, actor.county, typed));
  const people = found.slice(0, MOST_HITS);
  const hits = {
    people,
    more: found.length > MOST_HITS,
    employers: actor.county ? [] : await rows<Hits['employers'][number]>(ctx.db, employersQuery(number)),
    work: may(actor, 'see-work') ? await rows<Hits['work'][number]>(ctx.db, workQuery(number)) : [],
  };
  await audit(ctx, actor, {
    action: 'searched',
    detail: `Found ${people.length + hits.employers.length + hits.work.length}`,
  });
  for (const { id, matched } of people)
    await audit(ctx, actor, { action: 'found-person', personId: id, detail: matched });
  return hits;
}

/** Exported so that a test can read its plan. */
export function peopleQuery(ctx: Context, county: string | null, typed: string): SQL {
  const inCounty = county ? sql`o.county_code = ${county}` : sql`true`;
  const ofPerson = sql`(o.payer_id = people.id or o.payee_id = people.id) and ${inCounty}`;
  const visible = county ? sql`exists (select from orders o where ${ofPerson})` : sql`true`;
  const tries = [...byNumber(ctx, typed, inCounty), ...byName(typed, visible)];
  return sql`
    select people.id, first_name, last_name, extract(year from birth_date)::int as birth_year, protected, hit.matched,
      array(select distinct o.case_number from orders o where ${ofPerson} order by 1) as cases
    from (
      select id, string_agg(distinct matched, ', ') as matched
      from (${sql.join(
        tries.map((each) => sql`(${each})`),
        sql` union all `,
      )}) tried (id, matched) group by id
    ) hit join people using (id)
    where ${visible} order by last_name, first_name, people.id limit ${MOST_HITS + 1}`;
}

const numberIn = (typed: string): string => typed.toUpperCase().replace(/[\s().#-]/g, '');

const isPayment = (number: string): SQL =>
  sql`(p.confirmation = ${number} or (p.method in ('check', 'money-order') and p.instrument_number = ${number}))`;

function byNumber(ctx: Context, typed: string, inCounty: SQL): SQL[] {
  const number = numberIn(typed);
  const phone = e164Of(typed);
  const parties = (column: SQL, matched: string): SQL =>
    sql`select unnest(array[o.payer_id, o.payee_id]), ${matched}::text from orders o where ${column} = ${number} and ${inCounty}`;
  return [
    sql`select id, 'Participant number' from people where id = ${number}`,
    parties(sql`o.case_number`, 'Case number'),
    parties(sql`o.order_number`, 'Order number'),
    // An employer's payment leads to the employer: a list of its people would say where each of them works.
    sql`
      select l.payer_id, case when p.confirmation = ${number} then 'Confirmation number' else 'Check paid in' end
      from payments p join payment_lines l on l.payment_id = p.id join orders o on o.id = l.order_id
      join people on people.id = l.payer_id
      where ${isPayment(number)} and ${inCounty} and (l.source <> 'employer' or not people.protected)
        and (p.fein is null or p.confirmation <> ${number})`,
    /^\d{1,15}$/.test(number) &&
      sql`
        select d.payee_id, 'Check paid out' from payouts c join disbursements d on d.id = c.disbursement_id
        join orders o using (case_number, order_number) where c.check_number = ${number}::bigint and ${inCounty}`,
    /^\d{9}$/.test(number) && sql`select id, 'SSN' from people where ssn_hash = ${ctx.keys.lookup('ssn', number)}`,
    // Finding a protected person by a number would unmask it.
    phone &&
      sql`
        select id, 'Phone' from people where not protected and id in (
          select id from people where phone = ${phone.slice(2)} union all select person_id from users where mobile = ${phone})`,
  ].filter((each) => typeof each === 'object' && each !== null);
}

/** Either way round, without accents, by the start of each name, and with a birth date if one follows. */
function byName(typed: string, visible: SQL): SQL[] {
  const { name, born } = splitBirthDate(typed);
  if (/\d/.test(name)) return [];
  const words = name
    .split(/[\s,]+/)
    .filter(Boolean)
    .slice(0, 5);
  const keys = words.flatMap((_, at) => {
    const [before, after] = [words.slice(0, at).join(' '), words.slice(at).join(' ')];
    return at === 0 ? [nameKey(after, '')] : [nameKey(before, after), nameKey(after, before)];
  });
  return [...new Set(keys)]
    .filter((key) => key.length >= 2)
    .map(
      (key) => sql`
        select id, 'Name' from people where name_key >= ${key} and name_key < ${`${key}[`} and ${visible}
          and ${born ? sql`birth_date = ${born}` : sql`true`} order by name_key limit ${MOST_HITS + 1}`,
    );
}

function splitBirthDate(typed: string): { name: string; born: Day | null } {
  const [, name = typed, date = ''] = /^(.*?)[\s,]+(\d{4}-\d\d-\d\d|\d\d?\/\d\d?\/\d{4})$/.exec(typed) ?? [];
  const [month = '', day = '', year] = date.split('/');
  const born = parseDay(year ? `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}` : date);
  return { name: born ? name : typed, born };
}

function employersQuery(number: string): SQL {
  return sql`
    with wanted (fein) as (select ${number}::text collate "C" union select p.fein from payments p where ${isPayment(number)})
    select fein, min(name) as name from (
      select fein, name from employers join wanted using (fein)
      union all select fein, name from employer_tpns join wanted using (fein)
      union all select fein, latest.sender_name from wanted,
        lateral (select sender_name from payments p where p.fein = wanted.fein order by settles_on desc limit 1) latest
    ) named group by fein order by 2 limit ${MOST_HITS}`;
}

function workQuery(number: string): SQL {
  return sql`
    with open as materialized (
      select id, summary from work_items
      where resolved_at is null and person_id is null and payment_id in (select p.id from payments p where ${isPayment(number)})
    )
    select * from open order by id limit ${MOST_HITS}`;
}

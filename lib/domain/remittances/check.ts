/** Compares a draft's rows with the roster and with what has been sent before, all rows at once. */
import { sql, type SQL } from 'drizzle-orm';
import { MANY_ROWS, planForBulk } from '@/db/bulk';
import { first, idArray, rows } from '@/db/query';
import { addDays, latest } from '@/lib/base/day';
import { businessDays, today } from '../business-days';
import type { Context, Tx } from '../context';
import { isFound, lookUpInTurn, type Verdict } from '../employers/lookups';
import { inTurn, type Employer } from '../employers/membership';
import { rosterOf } from '../employers/roster';
import { verdictsOn } from '../receipts/matching';
import { ownRemittance, STANDS, type Remittance } from './remittance';

/** 42 U.S.C. 666(b)(6)(A): withheld support is due within seven business days of the pay day. */
export const DAYS_TO_REMIT = 7;

/** No payroll is run further ahead than this, so a later pay date is likely a slip. */
export const DAYS_AHEAD = 31;

/** Brings the match and the warnings of the rows `r` up to date. Of what the employer said, only lost zeros change. */
export async function checkRows(tx: Tx, employer: Employer, draft: Remittance, which = sql`true`): Promise<void> {
  const these = sql`r.remittance_id = ${draft.id} and (${which})`;
  await match(tx, employer, these);
  const restored = await restoreZeros(tx, employer, these);
  if (restored.length > 0) await match(tx, employer, sql`r.id = any(${idArray(restored)})`);
  await warn(tx, employer, draft, these);
}

/** Looks among all cases for those who are not on the roster, as far as the limit allows. Call it outside a transaction. */
export async function lookUpRows(ctx: Context, employer: Employer, id: number): Promise<void> {
  const before = await ownRemittance(ctx, employer, id);
  if (!before || before.confirmedAt) return;
  const waiting = sql`r.remittance_id = ${id} and r.doubt = 'not-checked' and not r.left_out and not r.research`;
  if (!(await first(ctx.db, sql`select from remittance_rows r where ${waiting} limit 1`))) return;
  const search = sql`select * from (${verdictsOn(claimsOf(employer, waiting, sql`true`))}) v order by id`;
  const learned = await lookUpInTurn(ctx, employer, () => rows<Verdict>(ctx.db, search));
  if (learned.length === 0) return;

  const among = (verdicts: Verdict[]): SQL => sql`r.id = any(${idArray(verdicts.map((verdict) => verdict.id))})`;
  await inTurn(ctx, employer.id, async (tx) => {
    // A row that has been changed meanwhile is not the one that was asked about.
    const draft = await ownRemittance(tx, employer, id);
    if (draft?.version !== before.version || draft.confirmedAt) return;
    await tx.db.execute(sql`
      update remittance_rows r set lookup = case when ${among(learned.filter((each) => !isFound(each)))}
        then 'missed' else 'found' end where ${among(learned)}`);
    await checkRows(tx, employer, draft, among(learned));
  });
}

function claimsOf(employer: Employer, these: SQL, anywhere: SQL): SQL {
  return sql`
    select r.id, r.case_number as claimed_case, r.order_number as claimed_order, r.ssn_hash as claimed_ssn_hash,
      r.name_key as claimed_name, ${employer.fein}::text as fein, ${anywhere} as anywhere
    from remittance_rows r where ${these} and not r.unreadable`;
}

/** Only the roster is searched, except for a row that a look-up has found. Beyond it, every miss is `unmatched`. */
async function match(tx: Tx, employer: Employer, these: SQL): Promise<void> {
  const doubt = sql`case when v.doubt is distinct from 'unknown-case' then v.doubt
    when r.lookup is null and r.ssn_hash is not null then 'not-checked' else 'unmatched' end`;
  await tx.db.execute(sql`
    update remittance_rows r set order_id = v.order_id, payer_id = v.payer_id, tpn = v.tpn, doubt = ${doubt}
    from (${verdictsOn(claimsOf(employer, these, sql`r.lookup is not distinct from 'found'`))}) v
    where r.id = v.id and (r.order_id, r.payer_id, r.tpn, r.doubt) is distinct from (v.order_id, v.payer_id, v.tpn, ${doubt})`);
}

/** A spreadsheet drops a case number's leading zeros. The roster gives them back to a row with that payer's whole SSN. */
async function restoreZeros(tx: Tx, employer: Employer, these: SQL): Promise<number[]> {
  const strangers = sql`${these} and r.doubt = 'not-checked'`;
  if (!(await first(tx.db, sql`select from remittance_rows r where ${strangers} limit 1`))) return [];
  const restored = await rows<{ id: number }>(
    tx.db,
    sql`
      update remittance_rows r set case_number = own.case_number
      from (
        select ltrim(case_number, '0') as bare, ssn_hash, min(case_number) as case_number
        from ${rosterOf(employer)} roster where case_number like '0%'
        group by 1, 2 having count(distinct case_number) = 1) own
      where ${strangers} and (ltrim(r.case_number, '0'), r.ssn_hash) = (own.bare, own.ssn_hash) returning r.id`,
  );
  return restored.map(({ id }) => id);
}

/**
 * A subquery of the draft's rows that `these` selects, each with what the employer has sent before, here or by bank:
 * `sent` if the same amount for that employee and pay date, `covered` if anything but a lump sum, and `previous`, the
 * employee's amount in the last remittance. One sort finds all three, where joins would hang on the planner's guess.
 */
export function withHistory(employer: Employer, draftId: number, these: SQL): SQL {
  const dates = sql`(select distinct pay_date from remittance_rows where remittance_id = ${draftId})`;
  const theirs = sql`m.employer_id = ${employer.id} and ${STANDS}`;
  const whose = (order: SQL, claimed: SQL): SQL => sql`coalesce(${order}::text, 'case ' || ${claimed}) collate "C"`;
  const columns = sql`${whose(sql`r.order_id`, sql`r.case_number`)} as whose, r.pay_date, r.amount, r.lump_sum`;
  return sql`(
    select * from (
      select id, bool_or(id is null) over (partition by whose, pay_date, amount) as sent,
        bool_or(id is null and not lump_sum) over (partition by whose, pay_date) as covered,
        max(amount) filter (where last and amount > 0 and not lump_sum) over (partition by whose) as previous
      from (
        select r.id, ${columns}, false as last from remittance_rows r where ${these} and not r.unreadable
        union all
        select null, ${columns}, m.last from (
          select m.*, row_number() over (order by m.confirmed_at desc) = 1 as last from remittances m where ${theirs}
        ) m join remittance_rows r on r.remittance_id = m.id and not r.left_out
        where m.last or exists (select from ${dates} d where d.pay_date between m.first_pay_date and m.last_pay_date)
        union all
        select null, ${whose(sql`l.order_id`, sql`l.claimed_case`)}, l.pay_date, l.amount, l.lump_sum, false
        from payments p join payment_lines l on l.payment_id = p.id and l.posting <> 'replaced'
        where p.fein = ${employer.fein} and p.channel = 'bank' and p.collection in ('submitted', 'received')
          and p.settles_on >= (select min(pay_date) from ${dates} d) - ${DAYS_AHEAD}::integer
      ) everything
    ) compared where id is not null)`;
}

/** An amount is unusual when it is over twice or under half both the roster's and the last one sent. */
async function warn(tx: Tx, employer: Employer, draft: Remittance, these: SQL): Promise<void> {
  const office = businessDays(tx);
  const paidOn = latest(today(tx), draft.payOn ?? today(tx));
  const lateBefore = office.add(office.onOrAfter(paidOn), -DAYS_TO_REMIT);
  const near = (usual: SQL): SQL => sql`coalesce(r.amount between ${usual} / 2 and ${usual} * 2, false)`;
  await tx.db.execute(sql`
    with found as materialized (
      select r.id, coalesce(r.medical, roster.medical) as medical, jsonb_strip_nulls(jsonb_build_object(
        'usual', case when not (r.lump_sum or r.terminated or (r.amount = 0 and coalesce(roster.no_pay, false))
          or ${near(sql`past.previous`)} or ${near(sql`roster.amount`)}) then coalesce(past.previous, nullif(roster.amount, 0)) end,
        'sent', case when past.sent and r.amount > 0 then true end,
        'late', case when r.amount > 0 and r.pay_date < ${lateBefore} then true end,
        'future', case when r.pay_date > ${addDays(paidOn, DAYS_AHEAD)} then true end,
        'terminated', case when roster.terminated_on is not null and not r.terminated and not r.lump_sum then true end,
        'unlisted', case when r.order_id is not null and roster.order_id is null then true end)) as warnings
      from ${withHistory(employer, draft.id, these)} past join remittance_rows r using (id)
      left join lateral ${rosterOf(employer, sql`r.order_id`)} roster on true
    )
    update remittance_rows r set warnings = found.warnings, medical = found.medical
    from found where r.id = found.id and (r.warnings, r.medical) is distinct from (found.warnings, found.medical)`);
}

/** The planner must know of a large draft's rows, or it joins them one by one. */
export async function checkNewRows(tx: Tx, employer: Employer, draft: Remittance, count: number): Promise<void> {
  if (count >= MANY_ROWS) {
    await planForBulk(tx.db);
    await tx.db.execute(
      sql`analyze (skip_locked) remittance_rows (id, remittance_id, order_id, unreadable, left_out, lookup)`,
    );
  }
  await checkRows(tx, employer, draft);
}

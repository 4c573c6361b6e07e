/** Starting a draft from the roster or from an earlier remittance. A draft is kept until it is paid or discarded. */
import { eq, sql, type SQL } from 'drizzle-orm';
import { first, one, rows } from '@/db/query';
import { remittances } from '@/db/schema';
import { addDays, addMonths, daysBetween, parseDay, type Day } from '@/lib/base/day';
import { ZERO, type Cents } from '@/lib/base/money';
import type { Actor } from '../access';
import type { Context, Tx } from '../context';
import { oneLine } from '../employers/input';
import { asMember, authorize, DONE, type Declined, type Done, type Employer } from '../employers/membership';
import { rosterOf } from '../employers/roster';
import { checkNewRows, DAYS_AHEAD } from './check';
import { ownRemittance, STANDS, startRemittance, type NotADraft, type Remittance } from './remittance';

export interface Started {
  remittanceId: number;
}

/** Fills a draft from a query that has these columns and a `place` to sort by, and checks its rows. */
export async function fillDraft(tx: Tx, employer: Employer, draft: Remittance, source: SQL): Promise<void> {
  const columns = sql.raw(`case_number, order_number, ssn, ssn_hash, last_name, first_name, name_key, pay_date, amount,
    medical, terminated, lump_sum, lookup, research`);
  const { count } = await one<{ count: number }>(
    tx.db,
    sql`
      with added as (
        insert into remittance_rows (remittance_id, line, ${columns})
        select ${draft.id}, row_number() over (order by place), ${columns} from (${source}) source order by place
        returning 1)
      select count(*) from added`,
  );
  await checkNewRows(tx, employer, draft, count);
}

/** The way in which an earlier remittance was paid is offered again, without its date or its repeat. */
export function wayOf(earlier: Remittance | undefined): Partial<Remittance> {
  if (!earlier || earlier.method === 'none') return {};
  return { method: earlier.method, bankAccountId: earlier.bankAccountId, ownBank: earlier.ownBank };
}

/**
 * The remittance for the latest pay day that has not come to nothing, so that catching up on an old one does not make
 * it the one to repeat. A pay date mistyped far ahead counts only as a month ahead.
 */
async function lastRemittance(ctx: Context, employer: Employer): Promise<Remittance | undefined> {
  const last = await first<{ id: number }>(
    ctx.db,
    sql`
      select m.id from remittances m where m.employer_id = ${employer.id} and ${STANDS}
        and exists (select from remittance_rows r where r.remittance_id = m.id and not (r.left_out or r.lump_sum or r.terminated))
      order by least(m.last_pay_date, m.confirmed_at::date + ${DAYS_AHEAD}::integer) desc, m.confirmed_at desc limit 1`,
  );
  return last && ownRemittance(ctx, employer, last.id);
}

export interface Repeatable {
  id: number;
  amount: Cents;
  payDate: Day;
  /** A suggestion, from the gap between the last two pay dates, or else two weeks. */
  nextPayDate: Day;
}

/** What `draftFromLast` would repeat. */
export async function lastToRepeat(ctx: Context, actor: Actor): Promise<Repeatable | null> {
  const { employer } = await authorize(ctx, actor, 'see');
  const last = await lastRemittance(ctx, employer);
  const payDate = last?.lastPayDate;
  if (!payDate) return null;
  const [before] = await rows<{ day: Day | null }>(
    ctx.db,
    sql`
      select max(m.last_pay_date) as day from remittances m
      where m.employer_id = ${employer.id} and ${STANDS} and m.last_pay_date <= ${addDays(payDate, -6)}`,
  );
  const gap = before?.day ? daysBetween(before.day, payDate) : 14;
  const nextPayDate = gap < 28 ? addDays(payDate, gap) : addMonths(payDate, 1);
  return { id: last.id, amount: last.amount ?? ZERO, payDate, nextPayDate };
}

/**
 * A row for each employee with an open order: zero for no pay or a termination that is still to be reported, and a
 * second row for a lump sum. With nobody on the roster the draft is empty, and rows can be typed.
 */
export function draftFromRoster(
  ctx: Context,
  actor: Actor,
  { payDate, tpn }: { payDate: Day; tpn?: string },
): Promise<Started | Declined<'date-invalid'>> {
  return asMember(ctx, actor, 'prepare', async (tx, member) => {
    if (!parseDay(payDate)) return { problem: 'date-invalid' };
    const { employer } = member;
    const draft = await startRemittance(tx, member, { origin: 'roster', ...wayOf(await lastRemittance(tx, employer)) });
    const source = sql`
      select r.case_number, r.order_number, r.ssn, r.ssn_hash, r.last_name, r.first_name, r.name_key, r.medical,
        ${payDate}::date as pay_date, part.amount, part.terminated, part.lump_sum, null as lookup, false as research,
        (r.last_name, r.first_name, r.order_id, part.lump_sum) as place
      from ${rosterOf(employer)} r, lateral (
        select case when r.no_pay or r.termination_unsent then 0 else r.amount end, r.termination_unsent, false
        where r.terminated_on is null or r.termination_unsent
        union all select r.lump_sum, false, true where r.lump_sum is not null
      ) part (amount, terminated, lump_sum)
      where r.open and ${tpn ? sql`r.tpn = ${oneLine(tpn)}` : sql`true`}`;
    await fillDraft(tx, employer, draft, source);
    return { remittanceId: draft.id };
  });
}

/** Someone who has been paid before needs no new look-up, even if the state has since dropped them from its list. */
const COPIED = sql`r.id as place, r.order_id, r.case_number, r.order_number, r.ssn, r.ssn_hash, r.last_name, r.first_name,
  r.name_key, r.research, case when r.order_id is not null then 'found' else r.lookup end as lookup`;

/**
 * An earlier remittance's rows for another pay day, without its lump sums and those who have left. The roster can
 * bring a row to zero, for no pay or to report a termination, and never raises one.
 */
export function repeatOf(employer: Employer, earlierId: number, payDate: Day, { resuming = false } = {}): SQL {
  return sql`
    select ${COPIED}, ${payDate}::date as pay_date, coalesce(roster.medical, r.medical) as medical, false as lump_sum,
      case when roster.no_pay or roster.termination_unsent then 0
        when r.amount = 0 and ${resuming}::boolean then coalesce(roster.amount, 0) else r.amount end as amount,
      coalesce(roster.termination_unsent, false) as terminated
    from remittance_rows r left join lateral ${rosterOf(employer, sql`r.order_id`)} roster on true
    where r.remittance_id = ${earlierId} and not (r.left_out or r.lump_sum or r.terminated)
      and (roster.terminated_on is null or roster.termination_unsent)`;
}

/** Repeats the last remittance, or the one named, for a new pay day. */
export function draftFromLast(
  ctx: Context,
  actor: Actor,
  { payDate, remittanceId }: { payDate: Day; remittanceId?: number },
): Promise<Started | Declined<'date-invalid' | 'not-found'>> {
  return asMember(ctx, actor, 'prepare', async (tx, member) => {
    const { employer } = member;
    const earlier = await (remittanceId === undefined
      ? lastRemittance(tx, employer)
      : ownRemittance(tx, employer, remittanceId));
    if (!earlier?.confirmedAt) return { problem: 'not-found' };
    if (!parseDay(payDate)) return { problem: 'date-invalid' };
    const draft = await startRemittance(tx, member, { origin: 'repeat', ...wayOf(earlier) });
    await fillDraft(tx, employer, draft, repeatOf(employer, earlier.id, payDate, { resuming: true }));
    return { remittanceId: draft.id };
  });
}

/** A remittance is paid once. One that was cancelled, failed or came back is paid again as a new draft of its rows. */
export function draftAgain(
  ctx: Context,
  actor: Actor,
  id: number,
): Promise<Started | Declined<'not-found' | 'still-stands'>> {
  return asMember(ctx, actor, 'prepare', async (tx, member) => {
    const ended = await ownRemittance(tx, member.employer, id);
    if (!ended?.confirmedAt) return { problem: 'not-found' };
    if (await first(tx.db, sql`select from remittances m where m.id = ${id} and ${STANDS}`)) {
      return { problem: 'still-stands' };
    }
    const { fileName, fingerprint } = ended;
    const draft = await startRemittance(tx, member, { origin: 'repeat', fileName, fingerprint, ...wayOf(ended) });
    const source = sql`
      select ${COPIED}, r.pay_date, r.amount, r.medical, r.terminated, r.lump_sum
      from remittance_rows r where r.remittance_id = ${id} and not r.left_out`;
    await fillDraft(tx, member.employer, draft, source);
    return { remittanceId: draft.id };
  });
}

/** Deletes a draft or an upload, with its rows. */
export function discardDraft(ctx: Context, actor: Actor, id: number): Promise<Done | NotADraft> {
  return asMember(ctx, actor, 'prepare', async (tx, { employer }) => {
    const remittance = await ownRemittance(tx, employer, id);
    if (!remittance) return { problem: 'not-found' };
    if (remittance.confirmedAt) return { problem: 'not-a-draft' };
    await tx.db.delete(remittances).where(eq(remittances.id, id));
    return DONE;
  });
}

/** An employer's remittances, from drafts through to posted. */
import { and, desc, eq, isNotNull, isNull, sql } from 'drizzle-orm';
import { first, rows } from '@/db/query';
import { remittances } from '@/db/schema';
import { addDays, latest, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import { cents, ZERO, type Cents } from '@/lib/base/money';
import type { FileProblem } from '@/lib/formats/payroll/problems';
import type { Actor } from '../access';
import { openBusinessDay, today } from '../business-days';
import type { Context } from '../context';
import { authorize, type Employer } from '../employers/membership';
import { pageOf, type Page } from '../employers/paging';
import { explain, type Explanation } from '../payments/explanations';
import { approvalOf, type Approval } from './approval';
import { withHistory } from './check';
import { CREDIT_HAS_COME, paymentOf } from './confirm';
import { readersWords } from './problems';
import { ownRemittance, type Remittance } from './remittance';
import { rowsProblem, sameFileAs, type RowsProblem } from './review';
import { STATUS, WITH_LINES, type LineStatus } from './status';
import { totalsOf, type Totals } from './totals';
import { progressOf, type UploadProgress } from './uploads';

const PAGE_SIZE = 20;

type Kept = 'id' | 'origin' | 'fileName' | 'method' | 'bankAccountId' | 'ownBank' | 'payOn' | 'repeat';

/** With its rows, all that a receipt says. */
export interface RemittanceSummary extends Pick<Remittance, Kept | 'changedAt' | 'confirmedAt' | 'approvalAsked'> {
  /** `reading` and `stopped` are an upload that has no rows yet. */
  status: 'reading' | 'stopped' | 'draft' | LineStatus;
  totals: Totals;
  fee: Cents;
  total: Cents;
  /** Null for a draft, and when the employer's own bank sends the money. */
  confirmation: string | null;
  /** Of the card or the bank account. */
  lastFour: string | null;
  authorization: string | null;
  settlesOn: Day | null;
  collectedOn: Day | null;
  ended: { why: Explanation; on: Day } | null;
  cancellable: boolean;
  /** For a debit: the day at whose cut-off it goes to the bank. */
  cancellableUntil: Day | null;
  preparedBy: string;
  approvedBy: string | null;
  /** Null for a repeat, which its schedule makes. */
  confirmedBy: string | null;
}

/** Null for a draft that a colleague has discarded since it was read. */
async function summaryOf(ctx: Context, remittance: Remittance): Promise<RemittanceSummary | null> {
  const { id, origin, state, fileName, method, bankAccountId, ownBank, payOn, repeat } = remittance;
  const { changedAt, confirmedAt, approvalAsked } = remittance;
  const name = (column: string) => sql`(select name from users where id = m.${sql.raw(column)}) as ${sql.raw(column)}`;
  type Facts = Pick<RemittanceSummary, 'lastFour' | 'collectedOn' | 'preparedBy' | 'approvedBy' | 'confirmedBy'>;
  const found = await first<Facts & { reached: LineStatus; sendOn: Day | null; credited: boolean }>(
    ctx.db,
    sql`
      select lines.*, entry.send_on, coalesce(card.last_four, account.last_four) as last_four,
        m.method = 'own-bank' and ${CREDIT_HAS_COME} as credited,
        ${name('prepared_by')}, ${name('approved_by')}, ${name('confirmed_by')}
      from remittances m left join ach_entries entry using (payment_id) left join card_checkouts card using (payment_id)
      left join bank_accounts account on account.id = entry.bank_account_id, lateral (
        select ${STATUS} as reached, max(p.collected_on) as collected_on from remittance_rows r ${WITH_LINES}
        where r.remittance_id = m.id and not r.left_out and m.confirmed_at is not null
      ) lines where m.id = ${id}`,
  );
  if (!found) return null;
  const { reached, sendOn, credited, ...facts } = found;
  const totals = await totalsOf(ctx, id);
  const payment = await paymentOf(ctx, remittance);
  const fee = payment?.fee ?? ZERO;
  const unsent = payment?.collection === 'pending' || payment?.collection === 'unknown';
  return {
    ...{ id, origin, fileName, method, bankAccountId, ownBank, payOn, repeat, changedAt, confirmedAt, approvalAsked },
    ...facts,
    status: state === 'confirmed' ? reached : state,
    totals,
    fee,
    total: cents(totals.amount + fee),
    confirmation: payment?.confirmation ?? null,
    authorization: payment?.authorization ?? null,
    settlesOn: payment?.settlesOn ?? null,
    ended: payment?.endedOn ? { why: explain(payment.reason), on: payment.endedOn } : null,
    cancellable: unsent || (state === 'confirmed' && !payment && !credited),
    cancellableUntil: unsent && sendOn ? latest(sendOn, await openBusinessDay(ctx)) : null,
  };
}

/** Newest first: those that have been confirmed, or with `drafts` those that have not. */
export async function listRemittances(
  ctx: Context,
  actor: Actor,
  { drafts = false, page, size = PAGE_SIZE }: { drafts?: boolean; page?: number; size?: number } = {},
): Promise<Page<RemittanceSummary>> {
  const { employer } = await authorize(ctx, actor, 'see');
  const which = and(eq(remittances.employerId, employer.id), (drafts ? isNull : isNotNull)(remittances.confirmedAt));
  const load = async (limit: number, offset: number): Promise<RemittanceSummary[]> => {
    const newest = [desc(remittances.confirmedAt), desc(remittances.id)];
    const found = await ctx.db
      .select()
      .from(remittances)
      .where(which)
      .orderBy(...newest)
      .limit(limit)
      .offset(offset);
    const summaries = [];
    for (const remittance of found) summaries.push(await summaryOf(ctx, remittance));
    return summaries.filter((summary) => summary !== null);
  };
  return pageOf(await ctx.db.$count(remittances, which), page, load, size);
}

/** By then an employer has paid some other way, or the state is asking for the money itself. */
const DAYS_TO_REMIND = 60;

/** Those that lately failed or came back, and have a row for whose pay date nothing has been sent since. */
export async function listUnpaid(ctx: Context, actor: Actor): Promise<RemittanceSummary[]> {
  const { employer } = await authorize(ctx, actor, 'see');
  const ended = await rows<{ id: number }>(
    ctx.db,
    sql`
      select m.id from remittances m join payments p on p.id = m.payment_id
      where m.employer_id = ${employer.id} and p.collection in ('failed', 'returned')
        and p.ended_on >= ${addDays(today(ctx), -DAYS_TO_REMIND)} order by m.id`,
  );
  const unpaid: RemittanceSummary[] = [];
  for (const { id } of ended) {
    const owed = withHistory(employer, id, sql`r.remittance_id = ${id} and not r.left_out and r.amount > 0`);
    if (!(await first(ctx.db, sql`select from ${owed} past where not (past.sent or past.covered) limit 1`))) continue;
    const summary = await summaryOf(ctx, must(await ownRemittance(ctx, employer, id), 'the remittance'));
    unpaid.push(must(summary, 'its summary'));
  }
  return unpaid;
}

export interface RemittanceDetails extends RemittanceSummary {
  employer: Pick<Employer, 'name' | 'fein'>;
  /** While the status is `reading` or `stopped`. */
  upload: UploadProgress | null;
  /** About the file as a whole. An error here holds up a draft until it is accepted. */
  fileProblems: FileProblem[];
  fileProblemsAccepted: boolean;
  /** Another remittance that stands and was made from the same file. */
  sameFileAs: number | null;
  /** What is wrong with a draft's rows or file, if that keeps it from being paid. */
  blocked: RowsProblem | null;
  /** For a draft. */
  approval: Approval | null;
}

export async function findRemittance(
  ctx: Context,
  actor: Actor,
  id: number,
  language: Language,
): Promise<RemittanceDetails | null> {
  const member = await authorize(ctx, actor, 'see');
  const remittance = await ownRemittance(ctx, member.employer, id);
  if (!remittance) return null;
  const upload = await progressOf(ctx, id);
  const problems =
    upload?.stop?.outcome === 'refused' ? upload.stop.problems : (remittance.fileProblems as FileProblem[]);
  const summary = await summaryOf(ctx, remittance);
  if (!summary) return null;
  return {
    ...summary,
    blocked: rowsProblem(remittance, summary.totals),
    employer: { name: member.employer.name, fein: member.employer.fein },
    upload,
    fileProblems: problems.map((problem) => ({ ...problem, message: readersWords(problem, language) })),
    fileProblemsAccepted: remittance.fileProblemsAccepted,
    sameFileAs: await sameFileAs(ctx, remittance),
    approval: remittance.state === 'draft' ? await approvalOf(ctx, member, remittance) : null,
  };
}

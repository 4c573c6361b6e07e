/** All that an employer is shown before money moves. */
import { createHash } from 'node:crypto';
import { sql } from 'drizzle-orm';
import { first, one } from '@/db/query';
import type { OwnBank } from '@/db/schema';
import { latest, type Day } from '@/lib/base/day';
import { formatPhone } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { cents, formatDollars, ZERO, type Cents } from '@/lib/base/money';
import { dueDates, type Recurrence } from '@/lib/base/recurrence';
import { ACH_CEILING } from '@/lib/base/settings/policy';
import type { FileProblem } from '@/lib/formats/payroll/problems';
import { hasError } from '@/lib/formats/reading';
import { formatDay, formatTime } from '@/lib/messages/dates';
import { payments as paymentWords } from '@/lib/messages/payments';
import { remittances as words } from '@/lib/messages/remittances';
import { wordsOf } from '@/lib/messages/words';
import type { Actor } from '../access';
import { findAccount, shown, type ShownAccount } from '../ach/bank-accounts';
import type { DebitDates } from '../ach/debit-dates';
import { openBusinessDay, today } from '../business-days';
import type { Context, Tx } from '../context';
import { asMember, authorize, type Declined, type Employer, type Member } from '../employers/membership';
import { feeFor, limitsFor } from '../payments/fees';
import { approvalOf, type Approval } from './approval';
import { checkRows, lookUpRows } from './check';
import { datesFor, firstDue, payDayOf } from './dates';
import { ownDraft, STANDS, type NotADraft, type Remittance } from './remittance';
import { cautionsOf, totalsOf, type Cautions, type Totals } from './totals';

/** The id of a remittance that stands and was made from a file of the same payments. */
export async function sameFileAs(ctx: Context, { id, employerId, fingerprint }: Remittance): Promise<number | null> {
  const same = sql`
    select m.id from remittances m
    where m.employer_id = ${employerId} and m.fingerprint = ${fingerprint} and m.id <> ${id} and ${STANDS} order by m.id limit 1`;
  return (await first<{ id: number }>(ctx.db, same))?.id ?? null;
}

export type Way =
  /** Nothing is to be paid. The rows are only reported. */
  | { method: 'none' }
  | { method: 'card' }
  | { method: 'own-bank'; bank: OwnBank; dates: DebitDates }
  | { method: 'debit'; account: ShownAccount; dates: DebitDates; authorization: string };

export interface Terms {
  totals: Totals;
  fee: Cents;
  total: Cents;
  way: Way;
  /** The day on which the state will credit it. */
  creditedOn: Day;
  repeat: { rule: Recurrence; firstDue: Day; payDays: Day[] } | null;
}

export type RowsProblem = 'has-errors' | 'file-in-doubt' | 'no-rows';

export function rowsProblem(draft: Remittance, totals: Totals): RowsProblem | null {
  if (totals.error > 0) return 'has-errors';
  if (hasError(draft.fileProblems as FileProblem[]) && !draft.fileProblemsAccepted) return 'file-in-doubt';
  return totals.lastPayDate ? null : 'no-rows';
}

export type Obstacle =
  | Declined<RowsProblem | 'no-plan' | 'account-unavailable'>
  | (Declined<'below-minimum' | 'above-maximum'> & { limit: Cents });

/** What paying a checked draft would mean, if its debit can go in the file of `from`. */
export async function termsOf(
  ctx: Context,
  employer: Employer,
  draft: Remittance,
  language: Language,
  from: Day,
): Promise<Terms | Obstacle> {
  const totals = await totalsOf(ctx, draft.id);
  const { amount, lastPayDate } = totals;
  const { method, ownBank } = draft;
  const problem = rowsProblem(draft, totals);
  if (problem || !lastPayDate) return { problem: problem ?? 'no-rows' };
  const free = { totals, fee: ZERO, total: amount, creditedOn: from, repeat: null };
  if (amount === 0) return { ...free, way: { method: 'none' } };

  const dates = datesFor(ctx, draft.payOn, from);
  if (ownBank) {
    if (amount > ACH_CEILING) return { problem: 'above-maximum', limit: cents(ACH_CEILING) };
    return { ...free, creditedOn: dates.creditedOn, way: { method: 'own-bank', bank: ownBank, dates } };
  }
  if (method !== 'card' && method !== 'debit') return { problem: 'no-plan' };
  const { minCents, maxCents } = limitsFor(ctx.policy.employers, method);
  if (amount < minCents) return { problem: 'below-minimum', limit: minCents };
  if (amount > maxCents) return { problem: 'above-maximum', limit: maxCents };
  const fee = feeFor(ctx.policy.employers, method, amount);
  const total = cents(amount + fee);
  if (method === 'card') return { ...free, fee, total, way: { method } };

  const account = await findAccount(ctx, { employerId: employer.id }, draft.bankAccountId ?? 0);
  if (account?.status !== 'active') return { problem: 'account-unavailable' };
  const repeat = draft.repeat && repeatFrom(draft.repeat, latest(lastPayDate, today(ctx)));
  const t = wordsOf(words, language);
  const long = (day: Day): string => formatDay(day, language, 'long');
  const authorization = [
    t('authorization', {
      employer: employer.name,
      unit: wordsOf(paymentWords, language)('unit', { state: ctx.policy.name }),
      total: formatDollars(total),
      type: account.type,
      lastFour: account.lastFour,
      routing: account.routingNumber,
      settlesOn: long(dates.settlesOn),
      cutoff: formatTime(ctx.policy.cutoff, dates.sendOn, ctx.policy.timeZone, language),
      sendOn: long(dates.sendOn),
      phone: formatPhone(ctx.policy.contact.phone),
    }),
    repeat &&
      t('repeatAuthorization', { every: t(`every.${repeat.rule.every}`), first: long(payDayOf(repeat.firstDue)) }),
  ]
    .filter(Boolean)
    .join(' ');
  const way = { method, account: shown(account), dates, authorization };
  return { totals, fee, total, way, repeat, creditedOn: dates.creditedOn };
}

function repeatFrom(rule: Recurrence, after: Day): Terms['repeat'] {
  const due = firstDue(rule, after);
  return { rule, firstDue: due, payDays: dueDates(rule, due, 3).map(payDayOf) };
}

export interface Review extends Terms {
  /** To give with an approval. */
  version: number;
  approval: Approval;
  cautions: Cautions;
  /** An earlier remittance from the same file. */
  sameFileAs: number | null;
  /** Stands for every row and all that is shown. A confirmation counts only if this is still the same. */
  terms: string;
}

export async function buildReview(
  tx: Tx,
  member: Member,
  draft: Remittance,
  language: Language,
): Promise<Review | Obstacle> {
  await checkRows(tx, member.employer, draft);
  const terms = await termsOf(tx, member.employer, draft, language, await openBusinessDay(tx));
  if ('problem' in terms) return terms;
  // The version stands for what the employer gave. Where each row goes also depends on the state's files.
  const { orders } = await one<{ orders: string }>(
    tx.db,
    sql`
      select encode(sha256(string_agg(concat_ws(':', id, order_id, payer_id, medical), ',' order by id)::bytea), 'hex') as orders
      from remittance_rows where remittance_id = ${draft.id} and not left_out`,
  );
  const cautions = await cautionsOf(tx, draft);
  const review = { ...terms, cautions, version: draft.version, sameFileAs: await sameFileAs(tx, draft) };
  const hash = createHash('sha256').update(JSON.stringify([draft.id, review, orders]));
  return { ...review, approval: await approvalOf(tx, member, draft), terms: hash.digest('base64url') };
}

/** Checks every row afresh, since the state's files or another remittance may have come since the draft was made. */
export async function reviewRemittance(
  ctx: Context,
  actor: Actor,
  id: number,
  language: Language,
): Promise<Review | Obstacle | NotADraft> {
  await lookUpRows(ctx, (await authorize(ctx, actor, 'see')).employer, id);
  return asMember(ctx, actor, 'see', async (tx, member) => {
    const draft = await ownDraft(tx, member.employer, id);
    return 'problem' in draft ? draft : buildReview(tx, member, draft, language);
  });
}

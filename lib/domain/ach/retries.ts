/** Presenting a debit again after R01 or R09: only with consent, at most twice, and within 180 days. */
import { and, eq, ne, sql } from 'drizzle-orm';
import { first, instant, lock } from '@/db/query';
import { achEntries, paymentLines, payments } from '@/db/schema';
import { addDays, addMonths, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import { cents, type Cents } from '@/lib/base/money';
import { ownPersonId, type Actor } from '../access';
import { auditStaff } from '../audit/record';
import { businessDays, openBusinessDay, today } from '../business-days';
import { inTransaction, type Context } from '../context';
import { endOpenCheckouts, openCheckouts } from '../payments/card';
import { createPayment, type OrderShare } from '../payments/create';
import { draftProblem } from '../payments/drafts';
import { findOwnPayment } from '../payments/manage';
import { STANDING } from '../payments/tracking';
import type { Payment } from '../payments/transitions';
import { authorizationText } from './authorization';
import { findAccount, shown, type BankAccount, type ShownAccount } from './bank-accounts';
import { debitDates, type DebitDates } from './debit-dates';
import { queueDebit } from './debits';
import { INSUFFICIENT_FUNDS } from './return-rules';

const MOST_RETRIES = 2;
const DAYS_FROM_FIRST_SETTLEMENT = 180;
const DAYS_AHEAD = 31;

export interface RetryOffer {
  account: ShownAccount;
  /** Nacha allows no change of amount, so no fee is added. */
  total: Cents;
  /** The last day on which the parent can accept. */
  lapsesOn: Day;
  /** The dates to choose from, each with the words that the parent would agree to. */
  choices: (DebitDates & { authorization: string })[];
}

export interface AfterReturn {
  /** A payment that the parent has since made on these orders, a retry or another. */
  followedBy: string | null;
  retry: RetryOffer | null;
}

/** What has happened, and what can be offered, since one of the parent's own payments came back. */
export async function afterReturn(
  ctx: Context,
  actor: Actor,
  confirmation: string,
  language: Language,
): Promise<AfterReturn> {
  const payment = await findOwnPayment(ctx, actor, confirmation);
  if (!payment?.endedOn) return { followedBy: null, retry: null };
  const followedBy = await laterPayment(ctx, payment);
  const spoken = actor.kind === 'staff';
  return { followedBy, retry: followedBy ? null : await retryOffer(ctx, payment, payment.endedOn, language, spoken) };
}

async function laterPayment(ctx: Context, payment: Payment): Promise<string | null> {
  const found = await first<{ confirmation: string }>(
    ctx.db,
    sql`
      select p.confirmation from payments p
      where p.person_id = ${payment.personId} and (
        (p.original_id = ${payment.originalId ?? payment.id} and p.retry > ${payment.retry} and p.collection <> 'cancelled')
        or (${STANDING} and p.id > ${payment.id}
          and p.created_at >= coalesce((select max(at) from payment_events
            where payment_id = ${payment.id} and event in ('returned', 'failed')), ${instant(payment.createdAt)})
          and exists (select from payment_lines theirs join payment_lines ours using (order_id)
            where theirs.payment_id = p.id and ours.payment_id = ${payment.id})))
      order by p.id limit 1`,
  );
  return found?.confirmation ?? null;
}

async function retryOffer(
  ctx: Context,
  payment: Payment,
  returnedOn: Day,
  language: Language,
  spoken: boolean,
): Promise<RetryOffer | null> {
  const { personId, bankAccountId } = payment;
  const lapsesOn = addMonths(returnedOn, 1);
  if (!personId || bankAccountId === null || !INSUFFICIENT_FUNDS.includes(payment.reason ?? '')) return null;
  if (payment.retry >= MOST_RETRIES || today(ctx) > lapsesOn) return null;
  const again = {
    method: 'debit',
    bankAccountId,
    begunAt: ctx.clock.now(),
    lines: await sharesOf(ctx, payment),
  } as const;
  if (await draftProblem(ctx, personId, again)) return null;

  const [original] = await ctx.db
    .select({ settledOn: achEntries.effectiveOn })
    .from(achEntries)
    .where(eq(achEntries.paymentId, payment.originalId ?? payment.id));
  const lastDay = addDays(must(original?.settledOn, 'the first settlement'), DAYS_FROM_FIRST_SETTLEMENT);
  const account = must(await findAccount(ctx, personId, bankAccountId), 'the account');
  const total = cents(payment.amount + payment.fee);
  const choices = await debitChoices(ctx, language, { account, total, again: true, spoken }, lastDay);
  return choices.length > 0 ? { account: shown(account), total, lapsesOn, choices } : null;
}

/** The days in the coming month on which a debit could settle, each with its authorization. */
export async function debitChoices(
  ctx: Context,
  language: Language,
  debit: { account: BankAccount; total: Cents; again?: boolean; spoken: boolean },
  lastDay?: Day,
): Promise<RetryOffer['choices']> {
  // Where two business days lead to one settlement day, the later leaves the parent longer to cancel.
  const choices = new Map<Day, RetryOffer['choices'][number]>();
  const horizon = addDays(today(ctx), DAYS_AHEAD);
  for (let from = await openBusinessDay(ctx); from < horizon; from = businessDays(ctx).add(from, 1)) {
    const dates = debitDates(ctx, debit.account, from);
    if (lastDay && dates.settlesOn > lastDay) break;
    const authorization = authorizationText(ctx, language, { ...debit, dates });
    choices.set(dates.settlesOn, { ...dates, authorization });
  }
  return [...choices.values()];
}

export async function sharesOf(ctx: Context, payment: Payment): Promise<OrderShare[]> {
  const lines = await ctx.db
    .select({ orderId: paymentLines.orderId, amount: paymentLines.amount })
    .from(paymentLines)
    .where(and(eq(paymentLines.paymentId, payment.id), ne(paymentLines.posting, 'replaced')));
  return lines.map((line) => ({ ...line, orderId: must(line.orderId, "the order of a parent's line") }));
}

export interface RetryConsent {
  /** Of the payment that came back. */
  confirmation: string;
  settlesOn: Day;
  language: Language;
}

/** Gives the new payment's confirmation number, the same one if asked twice, or null if that date is not on offer. */
export async function retryDebit(ctx: Context, actor: Actor, consent: RetryConsent): Promise<string | null> {
  const personId = ownPersonId(actor);
  await endOpenCheckouts(ctx, personId);
  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `payer:${personId}`);
    const returned = await findOwnPayment(tx, actor, consent.confirmation);
    if (!returned || (await openCheckouts(tx, personId)).length > 0) return null;
    const originalId = returned.originalId ?? returned.id;
    const retry = returned.retry + 1;
    const earlier = await tx.db
      .select()
      .from(payments)
      .where(and(eq(payments.personId, personId), eq(payments.originalId, originalId), eq(payments.retry, retry)));
    const existing = earlier.find((each) => each.collection !== 'cancelled');
    if (existing) return existing.confirmation;

    const offer = (await afterReturn(tx, actor, consent.confirmation, consent.language)).retry;
    const choice = offer?.choices.find((each) => each.settlesOn === consent.settlesOn);
    if (!choice) return null;
    const { channel, method, fee, senderName, bankAccountId } = returned;
    const payment = await createPayment(tx, actor, {
      idempotencyKey: `retry:${returned.id}:${earlier.length}`,
      channel,
      method,
      fee,
      senderName,
      bankAccountId,
      personId,
      originalId,
      retry,
      language: consent.language,
      authorization: choice.authorization,
      settlesOn: choice.settlesOn,
      lines: await sharesOf(tx, returned),
    });
    await queueDebit(tx, payment, choice.sendOn);
    await auditStaff(tx, actor, 'arranged-retry', `${consent.confirmation} as ${payment.confirmation}`);
    return payment.confirmation;
  });
}

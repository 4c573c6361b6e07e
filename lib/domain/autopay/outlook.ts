/** What a parent sees of an autopay: its next dates, and what became of the last ones. */
import { and, desc, eq, isNotNull } from 'drizzle-orm';
import { autopayRuns, autopays, autopayTerms, payments } from '@/db/schema';
import { addDays, latest, startOfMonth, type Day } from '@/lib/base/day';
import { cents, sum, type Cents } from '@/lib/base/money';
import { dueDates } from '@/lib/base/recurrence';
import { seenPersonId, type Actor } from '../access';
import { findAccount } from '../ach/bank-accounts';
import { debitDates } from '../ach/debit-dates';
import { debitBar } from '../ach/debit-limits';
import { businessDays, openBusinessDay, today } from '../business-days';
import type { Context } from '../context';
import type { OrderShare } from '../payments/create';
import { isUsable, methodKey, methodsOf, type Method } from '../payments/methods';
import type { Collection } from '../payments/transitions';
import { amountOf, installmentOn, ordersOf, totalOf } from './amounts';
import { autopaysWhere, findAutopay, isLive, LIVE, type Autopay, type Outcome, type Terms } from './autopay';

export const DATES_SHOWN = 4;
const RUNS_SHOWN = 12;
/** A payment by hand this soon before an automatic one may be a mistake. */
const COMING_DAYS = 10;

export interface NextDate {
  dueOn: Day;
  creditedOn: Day;
  /** The state will credit it in a later month than that of its date. */
  nextMonth: boolean;
  /** It waits for a new account's prenote. */
  delayed: boolean;
  /** By what is known today, without the fee and with it. */
  amount: Cents;
  total: Cents;
  skipped: boolean;
}

export interface AutopayView extends Autopay {
  /** Undefined once it has been removed. */
  method: Method | undefined;
  /** Why the next payment would fail. */
  trouble: 'method-unusable' | 'cards-only' | null;
  /** None unless it is active. */
  next: NextDate[];
}

export async function nextDates(ctx: Context, terms: Terms, from: Day): Promise<NextDate[]> {
  const account =
    terms.bankAccountId === null ? undefined : await findAccount(ctx, terms.personId, terms.bankAccountId);
  const openDay = await openBusinessDay(ctx);
  // An unsent prenote goes in the next file, and not in that of the installment's date.
  const usableFrom = account && debitDates(ctx, account, openDay).sendOn;
  const skips =
    terms.autopayId === null
      ? []
      : await ctx.db
          .select()
          .from(autopayRuns)
          .where(and(eq(autopayRuns.autopayId, terms.autopayId), eq(autopayRuns.outcome, 'skipped')));

  const dates: NextDate[] = [];
  const planned: (OrderShare & { month: Day })[] = [];
  for (const dueOn of terms.rule ? dueDates(terms.rule, from, DATES_SHOWN) : [from]) {
    const month = startOfMonth(dueOn);
    const orders = (await ordersOf(ctx, terms, dueOn)).map((order) => {
      const lines = planned.filter((line) => line.month === month && line.orderId === order.orderId);
      return { ...order, paid: cents(order.paid + amountOf({ lines })) };
    });
    const installment = await installmentOn(ctx, terms, dueOn, orders);
    const skipped = terms.rule !== null && skips.some((skip) => skip.dueOn === dueOn);
    if (!skipped) planned.push(...installment.lines.map((line) => ({ ...line, month })));

    const day = latest(businessDays(ctx).onOrAfter(dueOn), openDay);
    const debit = usableFrom && debitDates(ctx, { usableFrom }, day);
    const creditedOn = debit?.creditedOn ?? day;
    dates.push({
      dueOn,
      creditedOn,
      nextMonth: startOfMonth(creditedOn) > month,
      delayed: debit?.validating ?? false,
      amount: amountOf(installment),
      total: totalOf(installment),
      skipped,
    });
  }
  return dates;
}

export async function troubleWith(
  ctx: Context,
  terms: Pick<Terms, 'personId' | 'bankAccountId' | 'savedCardId'>,
): Promise<Pick<AutopayView, 'method' | 'trouble'>> {
  const method = (await methodsOf(ctx, terms.personId)).find((each) => each.key === methodKey(terms));
  if (terms.bankAccountId !== null && (await debitBar(ctx, terms.personId))) return { method, trouble: 'cards-only' };
  return { method, trouble: method && isUsable(method) ? null : 'method-unusable' };
}

async function viewOf(ctx: Context, autopay: Autopay): Promise<AutopayView> {
  const { method, trouble } = await troubleWith(ctx, autopay.terms);
  const next = autopay.status === 'active' ? await nextDates(ctx, autopay.terms, autopay.dueOn) : [];
  return { ...autopay, method, trouble: isLive(autopay) ? trouble : null, next };
}

/** Those that have ended too, oldest first. */
export async function listAutopays(ctx: Context, actor: Actor): Promise<AutopayView[]> {
  const found = await autopaysWhere(ctx, eq(autopays.personId, seenPersonId(actor)));
  return Promise.all(found.map((autopay) => viewOf(ctx, autopay)));
}

export interface AutopayRecord extends AutopayView {
  /** Newest first. */
  past: {
    dueOn: Day;
    outcome: Outcome;
    payment: { confirmation: string; collection: Collection; amount: Cents; fee: Cents } | null;
  }[];
  /** Every set of terms that was agreed to, newest first. */
  authorizations: Terms[];
}

export async function autopayRecord(ctx: Context, actor: Actor, id: number): Promise<AutopayRecord | null> {
  const autopay = await findAutopay(ctx, seenPersonId(actor), id);
  if (!autopay) return null;
  const { confirmation, collection, amount, fee } = payments;
  const runs = await ctx.db
    .select({
      dueOn: autopayRuns.dueOn,
      outcome: autopayRuns.outcome,
      payment: { confirmation, collection, amount, fee },
    })
    .from(autopayRuns)
    .leftJoin(payments, eq(payments.id, autopayRuns.paymentId))
    .where(eq(autopayRuns.autopayId, id))
    .orderBy(desc(autopayRuns.dueOn))
    .limit(RUNS_SHOWN);
  const authorizations = await ctx.db
    .select()
    .from(autopayTerms)
    .where(and(eq(autopayTerms.autopayId, id), isNotNull(autopayTerms.authorizedAt)))
    .orderBy(desc(autopayTerms.authorizedAt));
  const past = runs.filter((run) => run.outcome !== 'skipped' || run.dueOn < today(ctx));
  return { ...(await viewOf(ctx, autopay)), past, authorizations };
}

/** The first date on which money would be taken. */
export function nextPayment({ next }: Pick<AutopayView, 'next'>): NextDate | undefined {
  return next.find((date) => !date.skipped && date.total > 0);
}

/** What autopays that are in order will pay up to a date, without fees. Null when that is nothing. */
export function automaticBy(
  views: readonly AutopayView[],
  date: Day,
): { amount: Cents; count: number; lastOn: Day } | null {
  const dates = views
    .flatMap(({ trouble, next }) => (trouble ? [] : next))
    .filter(({ dueOn, skipped, amount }) => dueOn <= date && !skipped && amount > 0);
  const lastOn = dates
    .map(({ dueOn }) => dueOn)
    .sort()
    .at(-1);
  return lastOn ? { amount: sum(dates.map(({ amount }) => amount)), count: dates.length, lastOn } : null;
}

/** The parent's live autopays that pay any of these orders. */
export async function autopaysOn(ctx: Context, personId: string, lines: readonly OrderShare[]): Promise<Autopay[]> {
  const found = await autopaysWhere(ctx, eq(autopays.personId, personId), LIVE);
  return found.filter(({ terms }) => terms.lines.some(({ orderId }) => lines.some((line) => line.orderId === orderId)));
}

export type ComingAutopay = Pick<NextDate, 'dueOn' | 'total'> & Pick<Terms, 'basis'> & { id: number };

/** An automatic payment on one of these orders that is due within days, or later this month. */
export async function comingAutopay(
  ctx: Context,
  personId: string,
  lines: readonly OrderShare[],
): Promise<ComingAutopay | null> {
  const date = today(ctx);
  for (const autopay of await autopaysOn(ctx, personId, lines)) {
    const next = nextPayment(await viewOf(ctx, autopay));
    if (next && (next.dueOn <= addDays(date, COMING_DAYS) || startOfMonth(next.dueOn) <= date)) {
      return { id: autopay.id, basis: autopay.terms.basis, dueOn: next.dueOn, total: next.total };
    }
  }
  return null;
}

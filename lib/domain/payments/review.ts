/** All that a parent is shown before money moves. */
import { createHash } from 'node:crypto';
import { and, desc, eq, gte, inArray, like, ne, or } from 'drizzle-orm';
import { orders, paymentLines, payments } from '@/db/schema';
import { DAY_MS, later } from '@/lib/base/clock';
import { startOfMonth, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import { cents, sum, type Cents } from '@/lib/base/money';
import { authorizationText, isSpoken } from '../ach/authorization';
import { findAccount, shown, type ShownAccount } from '../ach/bank-accounts';
import { debitDates, type DebitDates } from '../ach/debit-dates';
import { comingAutopay, type ComingAutopay } from '../autopay/outlook';
import { openBusinessDay, today } from '../business-days';
import type { Context } from '../context';
import type { Draft } from './drafts';
import { feeFor } from './fees';
import { shownCard, usableCard, type ShownCard } from './saved-cards';

export interface EarlierPayment {
  confirmation: string;
  amount: Cents;
  createdAt: Date;
}

export interface Review {
  lines: { caseNumber: string; orderNumber: string; amount: Cents }[];
  amount: Cents;
  fee: Cents;
  total: Cents;
  /** The day on which the state will credit it. */
  creditedOn: Day;
  /** Null for a card. */
  debit: (DebitDates & { account: ShownAccount; authorization: string }) | null;
  /** Null for a debit, or a card that is still to be typed. */
  savedCard: ShownCard | null;
  /** It will be credited in a later month than this one. */
  nextMonth: boolean;
  /** An automatic payment on the same orders that will soon be made as well. */
  coming: ComingAutopay | null;
  /** What a card would cost and when it would be credited, to offer when a debit is slow. */
  byCard: { fee: Cents; creditedOn: Day };
  /** A payment that this one may repeat by mistake. */
  repeats: EarlierPayment | null;
  /** Stands for all of the above. A confirmation counts only if this is still the same. */
  terms: string;
}

export async function buildReview(ctx: Context, draft: Draft, language: Language): Promise<Review> {
  const amount = sum(draft.lines.map((line) => line.amount));
  const fee = feeFor(ctx.policy, draft.method, amount);
  const total = cents(amount + fee);
  const openDay = await openBusinessDay(ctx);

  let debit: Review['debit'] = null;
  if (draft.bankAccountId !== null) {
    const account = must(await findAccount(ctx, draft.personId, draft.bankAccountId), 'the account');
    const dates = debitDates(ctx, account, openDay);
    const authorization = authorizationText(ctx, language, { account, total, dates, spoken: isSpoken(draft.channel) });
    debit = { ...dates, account: shown(account), authorization };
  }

  const lines = await namedLines(ctx, draft.lines);
  const card = draft.savedCardId === null ? undefined : await usableCard(ctx, draft.personId, draft.savedCardId);
  const creditedOn = debit?.creditedOn ?? openDay;
  const review = {
    lines,
    amount,
    fee,
    total,
    creditedOn,
    debit,
    savedCard: card ? shownCard(card) : null,
    nextMonth: startOfMonth(creditedOn) > today(ctx),
    coming: await comingAutopay(ctx, draft.personId, draft.lines),
    byCard: { fee: feeFor(ctx.policy, 'card', amount), creditedOn: openDay },
    repeats: await earlierPayment(ctx, draft),
  };
  return { ...review, terms: digestOf(review) };
}

export function digestOf(shown: object): string {
  return createHash('sha256').update(JSON.stringify(shown)).digest('base64url');
}

export async function namedLines(ctx: Context, shares: Draft['lines']): Promise<Review['lines']> {
  const ids = shares.map((line) => line.orderId);
  const known = await ctx.db.select().from(orders).where(inArray(orders.id, ids));
  return shares.map(({ orderId, amount }) => {
    const { caseNumber, orderNumber } = must(
      known.find((order) => order.id === orderId),
      'the order',
    );
    return { caseNumber, orderNumber, amount };
  });
}

export const REPEAT_WINDOW_DAYS = 3;
export const REPEAT_WINDOW_MS = REPEAT_WINDOW_DAYS * DAY_MS;

/** The newest payment on one of the same orders that was made since this one was begun, or lately for as much. */
export async function earlierPayment(
  ctx: Context,
  draft: Pick<Draft, 'personId' | 'lines' | 'begunAt'>,
): Promise<EarlierPayment | null> {
  const recent = gte(payments.createdAt, later(ctx.clock.now(), -REPEAT_WINDOW_MS));
  const alike = draft.lines.map((line) =>
    and(
      eq(paymentLines.orderId, line.orderId),
      or(gte(payments.createdAt, draft.begunAt), and(recent, eq(paymentLines.amount, line.amount))),
    ),
  );
  const [earlier] = await ctx.db
    .select({ confirmation: payments.confirmation, amount: payments.amount, createdAt: payments.createdAt })
    .from(payments)
    .innerJoin(paymentLines, eq(paymentLines.paymentId, payments.id))
    .where(
      and(
        eq(paymentLines.payerId, draft.personId),
        or(eq(payments.personId, draft.personId), like(payments.idempotencyKey, 'guest:%')),
        or(
          inArray(payments.collection, ['submitted', 'received']),
          and(eq(payments.collection, 'pending'), ne(payments.method, 'card')),
        ),
        or(...alike),
      ),
    )
    .orderBy(desc(payments.id))
    .limit(1);
  return earlier ?? null;
}

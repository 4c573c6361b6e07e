/** A guest's payment from its review on. The token is all the access there is, and it shows only what the guest gave. */
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { lock } from '@/db/query';
import { guestPayments } from '@/db/schema';
import { HOUR_MS, later } from '@/lib/base/clock';
import { startOfMonth, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import { cents, sum, type Cents } from '@/lib/base/money';
import { SYSTEM } from '../access';
import { openBusinessDay, today } from '../business-days';
import { inTransaction, type Context } from '../context';
import { allowAll } from '../identity/throttle';
import { prepareCheckout, syncCardPayment, type CardState } from '../payments/card';
import { createPayment, nameOfPayer } from '../payments/create';
import { draftProblem } from '../payments/drafts';
import { feeFor } from '../payments/fees';
import { digestOf } from '../payments/review';
import { prepareTokenCharge } from '../payments/saved-card-charges';
import { trackAsMaker, type TrackedPayment } from '../payments/tracking';
import { earlierTries } from './unanswered';

type Guest = typeof guestPayments.$inferSelect;

const REVIEW_LIFE_MS = HOUR_MS;
/** The sender in the posting file, when it is not the parent. */
const SOMEONE_ELSE = 'GUEST PAYER';

/** What the guest typed, apart from the proof, which is not kept. */
interface Given {
  caseNumber: string;
  paidBy: Guest['source'];
  amount: Cents;
  email: string | null;
}

export interface GuestReview extends Given {
  fee: Cents;
  total: Cents;
  creditedOn: Day;
  nextMonth: boolean;
  /** A payment that got no answer at the time, and did go through. */
  repeats: { amount: Cents } | null;
  terms: string;
}

export type GuestPayment = Omit<Given, 'paidBy'> &
  Pick<
    TrackedPayment,
    'confirmation' | 'status' | 'steps' | 'ended' | 'fee' | 'total' | 'createdAt' | 'paidOn' | 'lastFour'
  >;

export type GuestState =
  | { state: 'not-found' | 'lapsed' | 'confirmed' }
  /** `unanswered`: an earlier try may have gone through, and this one waits until that is known. */
  | { state: 'ready'; review: GuestReview; unanswered: boolean };

async function findGuest(ctx: Context, token: string): Promise<Guest | undefined> {
  if (!z.uuid().safeParse(token).success) return undefined;
  const [guest] = await ctx.db.select().from(guestPayments).where(eq(guestPayments.token, token));
  return guest;
}

function givenBy(ctx: Context, { caseNumber, source, lines, email }: Guest): Given {
  const amount = sum(lines.map((line) => line.amount));
  return { caseNumber, paidBy: source, amount, email: email && ctx.keys.open('record', email).toString() };
}

/** To fill the form in again, for a guest who changes a payment or tries once more. */
export async function givenByGuest(ctx: Context, token: string): Promise<Given | undefined> {
  const guest = await findGuest(ctx, token);
  return guest && givenBy(ctx, guest);
}

export async function guestState(ctx: Context, token: string): Promise<GuestState> {
  const guest = await findGuest(ctx, token);
  if (!guest) return { state: 'not-found' };
  if (guest.paymentId !== null) return { state: 'confirmed' };
  const request = { method: 'card', bankAccountId: null, begunAt: guest.createdAt, lines: guest.lines } as const;
  const old = later(guest.createdAt, REVIEW_LIFE_MS) < ctx.clock.now();
  if (old || (await draftProblem(ctx, guest.payerId, request))) return { state: 'lapsed' };

  const given = givenBy(ctx, guest);
  const { amount } = given;
  const fee = feeFor(ctx.policy, 'card', amount);
  const creditedOn = await openBusinessDay(ctx);
  const earlier = (await earlierTries(ctx, guest)).map(({ collection }) => collection);
  const shown = {
    ...given,
    fee,
    total: cents(amount + fee),
    creditedOn,
    nextMonth: startOfMonth(creditedOn) > today(ctx),
    repeats: earlier.includes('received') ? { amount } : null,
  };
  return { state: 'ready', review: { ...shown, terms: digestOf(shown) }, unanswered: earlier.includes('unknown') };
}

export interface GuestConsent {
  token: string;
  /** From the review that the guest saw. */
  terms: string;
  language: Language;
  address: string;
  /** Where the card page sends the guest afterwards. */
  returnUrl?: string;
  /** The processor's token for a card that was keyed on a call, in place of the card page. */
  cardToken?: string;
}

/** Makes one payment, however often and from however many tabs it is confirmed. */
export async function confirmGuestPayment(
  ctx: Context,
  { token, terms, language, address, returnUrl, cardToken }: GuestConsent,
): Promise<
  { outcome: 'review-again' | 'throttled' | 'try-later' } | { outcome: 'confirmed'; cardPage: string | null }
> {
  const seen = await findGuest(ctx, token);
  if (!seen) return { outcome: 'review-again' };
  const pages = [`address:${address}`, `${seen.proof}:${seen.caseNumber}`];
  if (
    seen.paymentId === null &&
    !(await allowAll(
      ctx.throttle,
      pages.map((key) => ['guest-card-attempts', key]),
    ))
  ) {
    return { outcome: 'throttled' };
  }

  for (const { id, collection } of seen.paymentId === null ? await earlierTries(ctx, seen) : []) {
    if (collection !== 'received') await syncCardPayment(ctx, id);
  }

  // The guest may be anyone, so the charge is not filed under the parent's record at the processor.
  const customer = cardToken && seen.paymentId === null ? await ctx.cards.createCustomer() : null;
  if (customer && customer.outcome !== 'done') return { outcome: 'try-later' };

  const paymentId = await inTransaction(ctx, async (tx) => {
    await lock(tx.db, `payer:${seen.payerId}`);
    const guest = must(await findGuest(tx, token), "the guest's request");
    if (guest.paymentId !== null) return guest.paymentId;
    const current = await guestState(tx, token);
    if (current.state === 'ready' && current.unanswered) return 'try-later';
    if (current.state !== 'ready' || current.review.terms !== terms) return 'review-again';
    const payment = await createPayment(tx, SYSTEM, {
      idempotencyKey: `guest:${token}`,
      channel: cardToken ? 'phone' : 'guest',
      method: 'card',
      fee: current.review.fee,
      language,
      senderName: guest.source === 'parent' ? await nameOfPayer(tx, guest.payerId) : SOMEONE_ELSE,
      source: guest.source,
      lines: guest.lines,
    });
    await tx.db.update(guestPayments).set({ paymentId: payment.id }).where(eq(guestPayments.token, token));
    if (cardToken && customer?.outcome === 'done') await prepareTokenCharge(tx, payment, customer.value, cardToken);
    else {
      const back = must(returnUrl, 'a way back from the card page');
      await prepareCheckout(tx, payment, { paid: back, left: back });
    }
    return payment.id;
  });
  if (typeof paymentId === 'string') return { outcome: paymentId };
  return { outcome: 'confirmed', cardPage: (await syncCardPayment(ctx, paymentId)).cardPage };
}

/** An unfinished payment is asked after first. With `end`, its card page is closed, unless it has been paid. */
export async function trackGuestPayment(
  ctx: Context,
  token: string,
  { end = false } = {},
): Promise<{ payment: GuestPayment; card: CardState | null } | null> {
  const guest = await findGuest(ctx, token);
  if (!guest?.paymentId) return null;
  const { payerId, paymentId } = guest;
  const track = async (): Promise<TrackedPayment> =>
    must(await trackAsMaker(ctx, payerId, paymentId), "the guest's payment");
  let tracked = await track();
  const card =
    tracked.status === 'unfinished'
      ? await syncCardPayment(ctx, paymentId, { end, why: end ? 'by-payer' : undefined })
      : null;
  if (card) tracked = await track();
  const { confirmation, status, steps, ended, amount, fee, total, createdAt, paidOn, lastFour } = tracked;
  return {
    payment: {
      ...givenBy(ctx, guest),
      confirmation,
      status,
      steps,
      ended,
      amount,
      fee,
      total,
      createdAt,
      paidOn,
      lastFour,
    },
    card,
  };
}

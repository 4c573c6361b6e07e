/** Setting up or changing an autopay: a draft of its terms, their review, and the parent's authorization. */
import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { lock } from '@/db/query';
import { autopayRuns, autopays, autopayTerms } from '@/db/schema';
import { addDays, addMonths, startOfMonth, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import type { Language } from '@/lib/base/language';
import { cents, sum, ZERO, type Cents } from '@/lib/base/money';
import { isRecurrence, nextDue, type Recurrence } from '@/lib/base/recurrence';
import { ownPersonId, type Actor } from '../access';
import { auditStaff } from '../audit/record';
import { today } from '../business-days';
import { isStillBilled } from '../cases/billing';
import { inTransaction, type Context } from '../context';
import { findUser } from '../identity/users';
import { nameOfPayer, type OrderShare } from '../payments/create';
import { draftProblem, type DraftProblem } from '../payments/drafts';
import { feeFor } from '../payments/fees';
import type { Method, MethodIds } from '../payments/methods';
import { digestOf, earlierPayment, namedLines, REPEAT_WINDOW_DAYS, type Review } from '../payments/review';
import { amountOf, billedOrders, methodOf, ordersOf, partOf, totalOf } from './amounts';
import { findAutopay, firstOpenDate, isLive, updateAutopay, type Frequency, type Terms } from './autopay';
import { tellOfAutopay } from './notices';
import { autopaysOn, nextDates, troubleWith, type NextDate } from './outlook';
import { giveUpWaiting } from './runs';
import { authorizationWords } from './words';

const MONTHS_AHEAD = 12;

export interface AutopayRequest extends MethodIds {
  /** The autopay to change, if any. */
  autopayId: number | null;
  frequency: Frequency;
  startOn: Day;
  /** For twice a month. Without it, the other day is half a month from the first. */
  secondDay: number | null;
  basis: Terms['basis'];
  /** For the amount billed, only the orders count. */
  lines: readonly OrderShare[];
}

export type AutopayProblem =
  | DraftProblem
  | { problem: 'too-early' | 'too-late' }
  | { problem: 'second-day' }
  | { problem: 'not-billed' }
  | { problem: 'email-unverified' }
  | { problem: 'ended' };

export interface AutopayReview extends Pick<Review, 'lines' | 'fee' | 'total' | 'repeats' | 'terms'> {
  method: Method;
  next: NextDate[];
  /** Another autopay of the parent's that pays one of the same orders. */
  overlaps: number | null;
  /** Of the amount billed, what this month's remaining dates will not cover. */
  stillOwed: Cents;
  authorization: string;
}

export type TermsState =
  | { state: 'not-found' }
  | { state: 'authorized'; autopayId: number }
  | ({ state: 'invalid'; draft: Terms } & AutopayProblem)
  | { state: 'ready'; draft: Terms; review: AutopayReview };

export function startRange(ctx: Context): { earliest: Day; latest: Day } {
  const earliest = firstOpenDate(ctx);
  return { earliest, latest: addMonths(earliest, MONTHS_AHEAD) };
}

function ruleOf(
  { frequency: every, startOn, secondDay }: AutopayRequest,
  before: Recurrence | null | undefined,
): Recurrence | null {
  if (every === 'once') return null;
  // The 31st stays the 31st when an autopay is changed in a month that ends on the 30th.
  const sameDays = secondDay === null || (before?.every === 'half-month' && before.days.includes(secondDay));
  if (before?.every === every && sameDays && nextDue(before, addDays(startOn, -1)) === startOn) return before;
  const day = Number(startOn.slice(8));
  if (every === 'month') return { every, day };
  if (every !== 'half-month') return { every, from: startOn };
  const other = secondDay ?? (day <= 15 ? day + 15 : Math.min(day - 15, 15));
  return { every, days: [Math.min(day, other), Math.max(day, other)] };
}

/** Asked when a draft is made, when it is reviewed, and once more when it is authorized. */
async function problemWith(
  ctx: Context,
  terms: Omit<Terms, 'id' | 'fee' | 'language' | 'authorization' | 'authorizedAt'>,
): Promise<AutopayProblem | null> {
  const { personId, autopayId, startOn, rule } = terms;
  if (autopayId !== null) {
    const changed = await findAutopay(ctx, personId, autopayId);
    if (!changed || !isLive(changed)) return { problem: 'ended' };
  }
  // The copy of the authorization, and any notice of a higher amount, must have somewhere to go.
  if (!(await findUser(ctx, { personId }))?.emailVerifiedAt) return { problem: 'email-unverified' };
  if (terms.basis === 'billed' && terms.lines.length === 0) return { problem: 'not-billed' };
  const { earliest, latest } = startRange(ctx);
  if (startOn < earliest) return { problem: 'too-early' };
  if (startOn > latest) return { problem: 'too-late' };
  if (rule && !isRecurrence(rule)) return { problem: 'second-day' };
  const problem = await draftProblem(ctx, personId, { ...terms, method: methodOf(terms), begunAt: ctx.clock.now() });
  return problem ?? ((await troubleWith(ctx, terms)).trouble && { problem: 'account-unavailable' });
}

export async function draftAutopay(
  ctx: Context,
  actor: Actor,
  request: AutopayRequest,
): Promise<{ draftId: string } | AutopayProblem> {
  const personId = ownPersonId(actor);
  const { autopayId, startOn, basis, bankAccountId, savedCardId } = request;
  const before = autopayId === null ? undefined : await findAutopay(ctx, personId, autopayId);
  let lines = request.lines;
  if (basis === 'billed') {
    const orders = await billedOrders(
      ctx,
      personId,
      lines.map((line) => line.orderId),
      startOn,
    );
    lines = orders
      .filter(({ month }) => month && isStillBilled(month, firstOpenDate(ctx)))
      .map(({ orderId, monthly }) => ({ orderId, amount: partOf(monthly, request.frequency) }));
  }
  const rule = ruleOf(request, before?.terms.rule);
  const values = {
    personId,
    autopayId,
    rule,
    startOn,
    basis,
    bankAccountId,
    savedCardId,
    lines: lines.filter((line) => line.amount !== 0),
  };
  const problem = await problemWith(ctx, values);
  if (problem) return problem;
  const [draft] = await ctx.db.insert(autopayTerms).values(values).returning({ draftId: autopayTerms.id });
  return must(draft, 'the new draft');
}

export async function termsState(ctx: Context, actor: Actor, id: string, language: Language): Promise<TermsState> {
  const personId = ownPersonId(actor);
  if (!z.uuid().safeParse(id).success) return { state: 'not-found' };
  const [draft] = await ctx.db
    .select()
    .from(autopayTerms)
    .where(and(eq(autopayTerms.id, id), eq(autopayTerms.personId, personId)));
  if (!draft) return { state: 'not-found' };
  if (draft.authorizedAt) return { state: 'authorized', autopayId: must(draft.autopayId, 'its autopay') };
  const problem = await problemWith(ctx, draft);
  if (problem) return { state: 'invalid', draft, ...problem };

  const priced = { ...draft, fee: feeFor(ctx.policy, methodOf(draft), amountOf(draft)) };
  const method = must((await troubleWith(ctx, draft)).method, 'the method');
  const others = (await autopaysOn(ctx, personId, draft.lines)).filter((other) => other.id !== draft.autopayId);
  const next = await nextDates(ctx, priced, draft.startOn);
  const review = {
    lines: await namedLines(ctx, draft.lines),
    fee: priced.fee,
    total: totalOf(priced),
    method,
    next,
    stillOwed: draft.basis === 'billed' ? await leftAfter(ctx, draft, next) : ZERO,
    overlaps: others[0]?.id ?? null,
    repeats: mayRepeat(ctx, draft) ? await earlierPayment(ctx, { ...draft, begunAt: ctx.clock.now() }) : null,
    authorization: authorizationWords(ctx, language, priced, method, await nameOfPayer(ctx, personId)),
  };
  return { state: 'ready', draft, review: { ...review, terms: digestOf(review) } };
}

/** The amount billed is only what is left, and a start well into a later month pays another bill. */
function mayRepeat(ctx: Context, { basis, startOn }: Terms): boolean {
  const soon = addDays(today(ctx), REPEAT_WINDOW_DAYS);
  return basis === 'fixed' && (startOn <= soon || startOfMonth(startOn) === startOfMonth(today(ctx)));
}

async function leftAfter(ctx: Context, terms: Terms, next: NextDate[]): Promise<Cents> {
  const month = startOfMonth(today(ctx));
  const billed = (await ordersOf(ctx, terms, month)).filter((order) => order.month === month);
  const left = sum(billed.map(({ monthly, paid }) => cents(Math.max(0, monthly - paid))));
  const coming = next.filter((date) => !date.skipped && startOfMonth(date.dueOn) === month);
  return cents(Math.max(0, left - sum(coming.map((date) => date.amount))));
}

/** Gives the autopay's id, the same if asked twice, or null if what was reviewed is no longer true. */
export function authorizeAutopay(
  ctx: Context,
  actor: Actor,
  consent: { draftId: string; terms: string; language: Language },
): Promise<number | null> {
  const personId = ownPersonId(actor);
  const { draftId, language } = consent;
  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `payer:${personId}`);
    const found = await termsState(tx, actor, draftId, language);
    if (found.state === 'authorized') return found.autopayId;
    if (found.state !== 'ready' || found.review.terms !== consent.terms) return null;

    const { draft, review } = found;
    const standing = { termsId: draftId, dueOn: draft.startOn, checked: '' };
    let { autopayId } = draft;
    if (autopayId === null) {
      const [made] = await tx.db
        .insert(autopays)
        .values({ personId, ...standing, status: 'active' })
        .returning();
      autopayId = must(made, 'the new autopay').id;
    } else {
      await giveUpWaiting(tx, must(await findAutopay(tx, personId, autopayId), 'the autopay'));
      // A change keeps a pause and the skips, unless it leaves one payment, which can have neither.
      await updateAutopay(tx, autopayId, draft.rule ? standing : { ...standing, status: 'active' });
      const ofDate = and(eq(autopayRuns.autopayId, autopayId), eq(autopayRuns.dueOn, draft.startOn));
      if (!draft.rule) await tx.db.delete(autopayRuns).where(and(ofDate, eq(autopayRuns.outcome, 'skipped')));
    }
    await tx.db
      .update(autopayTerms)
      .set({ autopayId, language, fee: review.fee, authorization: review.authorization, authorizedAt: tx.clock.now() })
      .where(eq(autopayTerms.id, draftId));
    const autopay = must(await findAutopay(tx, personId, autopayId), 'the autopay');
    await tellOfAutopay(tx, autopay, { kind: 'authorized', key: draftId, date: draft.startOn });
    await auditStaff(tx, actor, 'changed-autopay', `Autopay ${autopayId}`);
    return autopayId;
  });
}

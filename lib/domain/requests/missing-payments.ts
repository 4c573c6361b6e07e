/** "I paid and it is missing": a parent's question, which is a work item like any other. */
import { and, desc, eq } from 'drizzle-orm';
import { lock } from '@/db/query';
import { CLAIMED_METHODS, missingPayments, workItems } from '@/db/schema';
import { addDays, dayAt, parseDay, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { maskCards } from '@/lib/base/mask-cards';
import { formatDollars, parseDollars, type Cents } from '@/lib/base/money';
import { maskSsns } from '@/lib/formats/spreadsheets/mask';
import { ownPersonId, seenPersonId, type Actor } from '../access';
import { today } from '../business-days';
import { inTransaction, type Context } from '../context';
import { oneLine } from '../employers/input';
import { findPerson } from '../identity/parent-sign-ins';
import { findUser } from '../identity/users';
import { historyOf, type Entry } from '../records/history';
import { ordersOnRecord } from '../records/orders';
import { openWorkItem } from '../work/items';

export { CLAIMED_METHODS, maskCards };

export const CLAIM_FIELDS = ['paidOn', 'method', 'amount', 'details'] as const;
export const MOST_OPEN = 3;
export const LONGEST_DETAILS = 500;
export const LOOK_BACK_DAYS = 60;
const MOST_SUGGESTED = 8;
const LARGEST = 100_000_000;

export type ClaimField = (typeof CLAIM_FIELDS)[number];

export interface MissingPayment {
  reference: string;
  paidOn: Day;
  method: (typeof CLAIMED_METHODS)[number];
  amount: Cents;
  details: string;
  openedOn: Day;
  /** When staff mean to have answered. */
  dueOn: Day;
  answer: { text: string; on: Day } | null;
}

/** Recent payments, one of which may be the one that the parent is looking for. */
export async function likelyPayments(ctx: Context, actor: Actor): Promise<Entry[]> {
  const entries = await historyOf(ctx, actor, { from: addDays(today(ctx), -LOOK_BACK_DAYS) });
  return entries.filter(({ report }) => report?.kind !== 'adjustment').slice(0, MOST_SUGGESTED);
}

/** Newest first. */
export async function listMissingPayments(ctx: Context, actor: Actor): Promise<MissingPayment[]> {
  const found = await ctx.db
    .select({ request: missingPayments, item: workItems })
    .from(missingPayments)
    .innerJoin(workItems, and(eq(workItems.kind, 'missing-payment'), eq(workItems.subject, missingPayments.reference)))
    .where(eq(missingPayments.personId, seenPersonId(actor)))
    .orderBy(desc(workItems.id));
  const dayOf = (at: Date): Day => dayAt(at, ctx.policy.timeZone);
  return found.map(({ request: { personId, key, ...request }, item }) => ({
    ...request,
    openedOn: dayOf(item.openedAt),
    dueOn: item.dueOn,
    answer: item.resolvedAt && { text: item.resolution ?? '', on: dayOf(item.resolvedAt) },
  }));
}

export function mayAskAgain(requests: MissingPayment[]): boolean {
  return requests.filter(({ answer }) => !answer).length < MOST_OPEN;
}

type Claim = Pick<MissingPayment, ClaimField>;

function checkClaim(ctx: Context, typed: Record<ClaimField, string>): { claim: Claim } | { faults: ClaimField[] } {
  const date = parseDay(typed.paidOn.trim());
  const dollars = parseDollars(typed.amount);
  const note = oneLine(typed.details);
  const claim = {
    paidOn: date && date <= today(ctx) ? date : null,
    method: CLAIMED_METHODS.find((method) => method === typed.method) ?? null,
    amount: dollars !== null && dollars > 0 && dollars <= LARGEST ? dollars : null,
    details: note.length > LONGEST_DETAILS ? null : maskSsns(maskCards(note)),
  };
  const faults = CLAIM_FIELDS.filter((field) => claim[field] === null);
  return faults.length > 0 ? { faults } : { claim: claim as Claim };
}

export type ClaimResult = { reference: string } | { faults: ClaimField[] } | { problem: 'too-many' };

/** `key` is the form's: sent again with the same one, it gives the first request. */
export async function reportMissingPayment(
  ctx: Context,
  actor: Actor,
  key: string,
  typed: Record<ClaimField, string>,
): Promise<ClaimResult> {
  const personId = ownPersonId(actor);
  const checked = checkClaim(ctx, typed);
  if ('faults' in checked) return checked;
  const { claim } = checked;
  // With what was said, so that going back and changing the form is a new request.
  const once = ctx.keys.lookup('claim', JSON.stringify(['missing-payment', key, claim])).toString('base64url');

  return inTransaction(ctx, async (tx): Promise<ClaimResult> => {
    await lock(tx.db, `requests:${personId}`);
    const same = and(eq(missingPayments.personId, personId), eq(missingPayments.key, once));
    const [earlier] = await tx.db.select().from(missingPayments).where(same);
    if (earlier) return { reference: earlier.reference };
    if (!mayAskAgain(await listMissingPayments(tx, actor))) return { problem: 'too-many' };

    const [made] = await tx.db
      .insert(missingPayments)
      .values({ ...claim, personId, key: once })
      .returning();
    const { reference } = must(made, 'the new request');
    const orders = (await ordersOnRecord(tx, actor)).map((order) => `${order.caseNumber}/${order.orderNumber}`);
    const { language } = must((await findUser(tx, { personId })) ?? (await findPerson(tx, personId)), 'the person');
    const summary =
      `Request ${reference}: participant ${personId} (${orders.join(', ') || 'no order'}) cannot find ` +
      `${formatDollars(claim.amount)} paid on ${claim.paidOn}, method ${claim.method}. Answer in ${language === 'es' ? 'Spanish' : 'English'}.` +
      (claim.details && ` They wrote: ${JSON.stringify(claim.details)}`);
    await openWorkItem(tx, { kind: 'missing-payment', subject: reference, summary, amount: claim.amount, personId });
    return { reference };
  });
}

/** A payment as its payer sees it, on the web, on the phone and in notices. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import { dayAt, latest, type Day } from '@/lib/base/day';
import type { Language } from '@/lib/base/language';
import { cents, sum, type Cents } from '@/lib/base/money';
import { seenPersonId, type Actor } from '../access';
import { businessDays, openDayAfter } from '../business-days';
import type { Context } from '../context';
import { explain, type Explanation } from './explanations';
import type { Line, Payment } from './transitions';

/** `unfinished` is a card page that has not been paid; `in-review` is a line that is held, rejected or being refunded. */
export type PlainStatus =
  'unfinished' | 'authorized' | 'received' | 'sent' | 'posted' | 'in-review' | 'cancelled' | 'failed' | 'returned';

export interface Step {
  step: 'authorized' | 'received' | 'sent' | 'posted';
  done: boolean;
  /** When it happened or is expected. Null when nobody can say. */
  on: Day | null;
}

export interface TrackedPayment {
  confirmation: string;
  status: PlainStatus;
  /** False for money that an employer or an office sent, of which only this parent's lines are shown. */
  madeHere: boolean;
  /** An installment of autopay. */
  automatic?: boolean;
  method: Payment['method'];
  /** Never `other-state-offset`, and no other state is named: that money is from a tax refund is confidential. */
  source: Line['source'];
  senderName: string;
  /** Of the card or the bank account. */
  lastFour: string | null;
  createdAt: Date;
  /** The day that a parent would give for it: when they made it, or when it reached us. */
  paidOn: Day;
  amount: Cents;
  fee: Cents;
  total: Cents;
  lines: { orderId: number; caseNumber: string; orderNumber: string; amount: Cents; receiptNumber: string | null }[];
  /** A payment that has ended keeps only the steps that happened. */
  steps: Step[];
  /** Why and when it was cancelled, failed or was returned. */
  ended: { why: Explanation; on: Day } | null;
  authorization: string | null;
  /** That of the authorization's words, when it is known. */
  language: Language | null;
  /** For a debit that has not gone to the bank: the day at whose cut-off it goes. */
  cancellableUntil: Day | null;
}

type Row = Pick<Payment, 'confirmation' | 'method' | 'collection' | 'fee' | 'senderName' | 'authorization'> &
  Pick<Payment, 'settlesOn' | 'collectedOn' | 'reason' | 'endedOn'> &
  Pick<TrackedPayment, 'madeHere' | 'automatic' | 'lastFour' | 'language'> & {
    createdAt: string;
    sendOn: Day | null;
    closedOn: Day | null;
    lines: (TrackedPayment['lines'][number] &
      Pick<Line, 'posting' | 'source' | 'answeredOn'> & { sentOn: Day | null; filedOn: Day | null })[];
  };

export async function trackPayment(ctx: Context, actor: Actor, confirmation: string): Promise<TrackedPayment | null> {
  if (!/^\d{10}$/.test(confirmation)) return null;
  const [payment] = await load(ctx, seenPersonId(actor), sql`p.confirmation = ${confirmation}`, 1);
  return payment ?? null;
}

/** A guest's payment as its maker would see it. The caller has checked their token, and leaves out the lines. */
export async function trackAsMaker(ctx: Context, payerId: string, paymentId: number): Promise<TrackedPayment | null> {
  const isIt = sql`p.id = ${paymentId}`;
  const [payment] = await load(ctx, payerId, isIt, 1, isIt);
  return payment ?? null;
}

/** Newest first, without card pages that were abandoned. `made` also leaves out open ones, and what was cancelled. */
export function listPayments(
  ctx: Context,
  actor: Actor,
  { limit, made = false }: { limit: number; made?: boolean },
): Promise<TrackedPayment[]> {
  const which = made
    ? sql`(${STANDING} or p.collection in ('failed', 'returned'))`
    : sql`not (p.method = 'card' and p.collection = 'cancelled')`;
  return load(ctx, seenPersonId(actor), which, limit);
}

/** Payment `p` has been made and has not come back: we have the money, or a debit is on its way. */
export const STANDING: SQL = sql`
  (p.collection = 'received' or (p.method = 'debit' and p.collection in ('pending', 'submitted')))`;

/** Line `l` of payment `p` goes toward its order. */
export const COUNTS: SQL = sql`l.posting not in ('replaced', 'withdrawn', 'refunding', 'refunded') and ${STANDING}`;

/** Of a payment that stands, a part that was refunded is left out. */
const REFUNDED = sql`array['withdrawn', 'refunded']`;

async function load(
  ctx: Context,
  personId: string,
  which: SQL,
  limit: number,
  isOwn: SQL = sql`p.person_id = ${personId}`,
): Promise<TrackedPayment[]> {
  const found = await rows<Row>(
    ctx.db,
    sql`
      with page as (
        -- From the payer's own lines, by key, so that the 50,000 others in an employer's payment are never read.
        select p.*, mine.line_ids, coalesce(${isOwn}, false) as made_here
        from (
          select payment_id, array_agg(id) as line_ids, array_agg(posting) as postings
          from payment_lines where payer_id = ${personId} and posting <> 'replaced' group by 1
        ) mine, lateral (select * from payments where id = mine.payment_id offset 0) p
        where (p.collection <> 'received' or not mine.postings <@ ${REFUNDED})
          and (${isOwn} or (p.person_id is null and p.collected_on is not null)) and ${which}
        order by p.created_at desc, p.id desc limit ${limit}
      )
      select p.confirmation, p.method, p.collection, p.sender_name, p.settles_on, p.collected_on, p.reason, p.ended_on,
        to_json(p.created_at) as created_at, p.made_here, p.channel = 'autopay' as automatic,
        coalesce(own.fee, 0) as fee, own.authorization, own.last_four, own.language,
        (select send_on from ach_entries where payment_id = p.id), (select max(date) from closed_days) as closed_on,
        (select json_agg(json_build_object('orderId', o.id, 'caseNumber', o.case_number, 'orderNumber', o.order_number,
            'amount', l.amount, 'posting', l.posting, 'source', l.source, 'receiptNumber', l.receipt_number,
            'answeredOn', l.answered_on, 'filedOn', f.date,
            'sentOn', case when f.delivery = 'delivered' or l.answered_on is not null then f.date end) order by l.id)
          from payment_lines l join orders o on o.id = l.order_id
          left join lateral (select * from outbound_files where id = l.posting_file_id offset 0) f on true
          where l.id = any(p.line_ids) and (p.collection <> 'received' or l.posting <> all(${REFUNDED}))) as lines
      from page p
      -- An employer's or a guest's fee, card, account and authorization are not the parent's to see.
      left join lateral (
        select p.fee, p.authorization, p.language,
          coalesce(card.last_four, (select last_four from bank_accounts where id = p.bank_account_id)) as last_four
        from (select) one left join card_checkouts card on card.payment_id = p.id where p.made_here offset 0
      ) own on true
      order by p.created_at desc, p.id desc`,
  );
  if (!found[0]) return [];
  const openDay = openDayAfter(ctx, found[0].closedOn);
  return found.map((row) => describe(ctx, row, openDay));
}

function describe(ctx: Context, row: Row, openDay: Day): TrackedPayment {
  const { confirmation, madeHere, method, lastFour, fee, authorization, language } = row;
  const source = row.lines[0]?.source ?? 'parent';
  const interstate = source === 'other-state' || source === 'other-state-offset';
  const createdAt = new Date(row.createdAt);
  const madeOn = dayAt(createdAt, ctx.policy.timeZone);
  const amount = sum(row.lines.map((line) => line.amount));
  const steps = stepsOf(ctx, row, madeOn, openDay);
  const status = statusOf(row, steps);
  return {
    confirmation,
    status,
    madeHere,
    automatic: row.automatic,
    method,
    source: interstate ? 'other-state' : source,
    senderName: interstate ? '' : row.senderName,
    lastFour,
    createdAt,
    paidOn: madeHere ? madeOn : (row.collectedOn ?? madeOn),
    amount,
    fee,
    total: cents(amount + fee),
    lines: row.lines.map(({ orderId, caseNumber, orderNumber, amount, receiptNumber }) => ({
      orderId,
      caseNumber,
      orderNumber,
      amount,
      receiptNumber,
    })),
    steps: row.endedOn || status === 'unfinished' ? steps.filter((step) => step.done) : steps,
    ended: row.endedOn && { why: explain(row.reason), on: row.endedOn },
    authorization,
    language,
    cancellableUntil: row.collection === 'pending' && row.sendOn ? latest(row.sendOn, openDay) : null,
  };
}

/** The last of the lines' dates, once every line has one. */
function whenAll(days: (Day | null)[]): Day | null {
  return days.reduce((a, b) => a && b && latest(a, b));
}

function inReview(row: Row): boolean {
  return row.lines.some((line) => ['rejected', 'research', 'refunding'].includes(line.posting));
}

function stepsOf(ctx: Context, row: Row, madeOn: Day, openDay: Day): Step[] {
  const receivedOn = row.collectedOn ?? row.settlesOn;
  const sentOn = whenAll(row.lines.map((line) => line.sentOn));
  const postedOn = whenAll(
    row.lines.map((line) => (line.receiptNumber || line.posting === 'acknowledged' ? line.answeredOn : null)),
  );
  const expected =
    whenAll(row.lines.map((line) => line.filedOn)) ??
    (receivedOn && latest(businessDays(ctx).onOrAfter(receivedOn), openDay));
  const steps: Step[] = [
    { step: 'authorized', done: row.method !== 'card' || row.collectedOn !== null, on: madeOn },
    { step: 'received', done: row.collectedOn !== null, on: receivedOn },
    { step: 'sent', done: sentOn !== null, on: sentOn ?? expected },
    { step: 'posted', done: postedOn !== null, on: postedOn ?? (inReview(row) ? null : expected) },
  ];
  return row.madeHere ? steps : steps.slice(1);
}

function statusOf(row: Row, steps: Step[]): PlainStatus {
  if (row.collection === 'cancelled' || row.collection === 'failed' || row.collection === 'returned')
    return row.collection;
  if (inReview(row)) return 'in-review';
  return steps.findLast((step) => step.done)?.step ?? 'unfinished';
}

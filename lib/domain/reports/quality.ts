/** A random sample of postings, each marked right or wrong by a reviewer. */
import { and, eq, isNull, sql } from 'drizzle-orm';
import { one, rows } from '@/db/query';
import { qualityReviews } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { formatConfirmation } from '@/lib/base/identifiers';
import { toDecimal, type Cents } from '@/lib/base/money';
import { nameOf, permit, Refused, type Actor } from '../access';
import { audit } from '../audit/record';
import { inTransaction, type Context } from '../context';
import type { Payment } from '../payments/transitions';
import { LINES, TRACKING_NUMBER } from '../posting/lines';
import { asCsv } from '../records/downloads';
import { openWorkItem } from '../work/items';
import { hidesSender, MASK } from '../work/protected';
import { staffWords } from '../work/words';
import { CHANNELS } from './breakdown';
import { leastShareRight } from './confidence';
import { totalPostings } from './posting-totals';
import { dayWithin, shareOf, stepsOf, totalOf, type Period, type Report } from './report';

const TARGET = 0.998;
const LARGEST_DRAW = 500;
const TRIES = 20_000;
const PAGE = 25;
const MOST_EXPORTED = 20_000;

export interface SampledLine
  extends
    Pick<typeof qualityReviews.$inferSelect, 'lineId' | 'postedOn' | 'verdict' | 'note' | 'reviewedBy'>,
    Pick<Payment, 'confirmation' | 'channel' | 'senderName'> {
  trackingNumber: string;
  amount: Cents;
  collectedOn: Day;
  /** What the sender said. A parent who paid here chose the order themselves. */
  claimedCase: string | null;
  claimedName: string | null;
  ssnAgrees: boolean | null;
  /** Where it went. Null if it went as unidentified. */
  caseNumber: string | null;
  orderNumber: string | null;
  payerId: string | null;
  payerName: string | null;
}

/**
 * Adds lines to the period's sample, and says how many. Tracking numbers are tried at random and kept if they were
 * posted in the period, which gives every line the same chance without reading them all.
 */
export async function drawSample(ctx: Context, actor: Actor, period: Period, size: number): Promise<number> {
  permit(actor, 'review-postings');
  if (!Number.isInteger(size) || size < 1 || size > LARGEST_DRAW)
    throw new Refused(`Give a whole number from 1 to ${LARGEST_DRAW}.`, 'size');
  await totalPostings(ctx);
  const inPeriod = dayWithin(sql`f.date`, period);
  const { low, high } = await one<Record<'low' | 'high', number>>(
    ctx.db,
    sql`select coalesce(min(first_line_id), 1) as low, coalesce(max(last_line_id), 0) as high from totalled_files f where ${inPeriod}`,
  );
  const tried =
    high - low < TRIES
      ? sql`select generate_series(${low}::bigint, ${high}::bigint)`
      : sql`select ${low}::bigint + floor(random() * ${high - low + 1}::bigint)::bigint from generate_series(1, ${TRIES}::int)`;
  return inTransaction(ctx, async (tx) => {
    const drawn = await rows(
      tx.db,
      sql`
        insert into quality_reviews (line_id, posted_on, drawn_by)
        select l.id, f.date, ${nameOf(actor)} from payment_lines l join totalled_files f on f.file_id = l.posting_file_id
        where l.id = any(array(${tried})) and ${inPeriod} and l.amount > 0
          and not exists (select from quality_reviews where line_id = l.id)
        order by random() limit ${size} on conflict do nothing returning line_id`,
    );
    if (drawn.length === 0) throw new Refused('This period has no postings left to draw. Choose another.');
    await audit(tx, actor, {
      action: 'drew-quality-sample',
      detail: `${drawn.length}, ${period.from} to ${period.to}`,
    });
    return drawn.length;
  });
}

async function sampled(
  ctx: Context,
  actor: Actor,
  period: Period,
  limit: number,
  offset: number,
): Promise<SampledLine[]> {
  permit(actor, 'see-reports');
  const found = await rows<SampledLine & { masked: boolean }>(
    ctx.db,
    sql`
      select r.line_id, r.posted_on, r.verdict, r.note, r.reviewed_by, ${TRACKING_NUMBER} as tracking_number, l.amount,
        p.confirmation, p.channel, p.sender_name, p.collected_on, l.claimed_case, l.claimed_name,
        payer.ssn_hash = l.claimed_ssn_hash as ssn_agrees, o.case_number, o.order_number, l.payer_id,
        payer.first_name || ' ' || payer.last_name as payer_name, ${hidesSender(sql`p`, sql`l.id`)} as masked
      from ${LINES} join quality_reviews r on r.line_id = l.id left join people payer on payer.id = l.payer_id
      where ${dayWithin(sql`r.posted_on`, period)}
      order by r.verdict is not null, r.verdict desc, r.line_id limit ${limit} offset ${offset}`,
  );
  return found.map(({ masked, ...line }) => (masked ? { ...line, senderName: MASK, confirmation: MASK } : line));
}

/** Those still to be reviewed come first, then the wrong ones. */
export async function listSample(
  ctx: Context,
  actor: Actor,
  period: Period,
  page: number,
): Promise<{ lines: SampledLine[]; hasMore: boolean }> {
  const found = await sampled(ctx, actor, period, PAGE + 1, (page - 1) * PAGE);
  const lines = found.slice(0, PAGE);
  for (const personId of new Set(lines.map(({ payerId }) => payerId)))
    await audit(ctx, actor, { action: 'viewed-quality-sample', personId });
  return { lines, hasMore: found.length > PAGE };
}

/** It names no parent, since a file goes where the audit log cannot follow. */
export async function sampleAsCsv(ctx: Context, actor: Actor, period: Period): Promise<Buffer> {
  const lines = await sampled(ctx, actor, period, MOST_EXPORTED, 0);
  await audit(ctx, actor, { action: 'exported-quality-sample', detail: `${period.from} to ${period.to}` });
  return asCsv([
    ['Tracking number', 'Confirmation', 'Collected', 'Posted', 'Channel', 'Amount ($)', 'Verdict', 'Note'],
    ...lines.map((line) => [
      String(line.lineId),
      formatConfirmation(line.confirmation),
      line.collectedOn,
      line.postedOn,
      CHANNELS[line.channel],
      toDecimal(line.amount),
      line.verdict,
      line.note,
    ]),
  ]);
}

/** A verdict is given once, and not by whoever matched the line. A wrong posting becomes work, to be corrected. */
export async function recordVerdict(
  ctx: Context,
  actor: Actor,
  lineId: number,
  verdict: 'right' | 'wrong',
  typed: string,
): Promise<void> {
  permit(actor, 'review-postings');
  const note = verdict === 'wrong' || typed.trim() ? staffWords(typed, 'Say what is wrong with it.') : null;
  await inTransaction(ctx, async (tx) => {
    const [review] = await tx.db
      .update(qualityReviews)
      .set({ verdict, note, reviewedBy: nameOf(actor), reviewedAt: tx.clock.now() })
      .where(and(eq(qualityReviews.lineId, lineId), isNull(qualityReviews.verdict)))
      .returning();
    if (!review) throw new Refused('This line has been reviewed already, or is not in the sample.');
    const { own, ...line } = await one<{ paymentId: number; personId: string | null; amount: Cents; own: boolean }>(
      tx.db,
      sql`
        select l.payment_id, l.payer_id as person_id, l.amount,
          exists (select from work_items where line_id = l.replaces_id and resolved_by = ${nameOf(actor)}) as own
        from payment_lines l where l.id = ${lineId}`,
    );
    if (own) throw new Refused('You matched this line, so someone else must review it.');
    await audit(tx, actor, {
      action: 'reviewed-posting',
      personId: line.personId,
      detail: `Line ${lineId}: ${verdict}`,
    });
    if (verdict === 'right') return;
    const summary = `Quality review found tracking number ${lineId}, posted on ${review.postedOn}, to be wrong. Ask for its correction. ${note}`;
    await openWorkItem(tx, { ...line, kind: 'follow-up', subject: `review:${lineId}`, summary });
  });
}

export async function quality(ctx: Context, period: Period): Promise<Report> {
  const steps = stepsOf(period, sql`posted_on`);
  const found = await rows<{ name: string; drawn: number; reviewed: number; wrong: number }>(
    ctx.db,
    sql`
      select ${steps.name} as name, count(*) as drawn, count(verdict) as reviewed, count(*) filter (where verdict = 'wrong') as wrong
      from quality_reviews where ${dayWithin(sql`posted_on`, period)} group by 1 order by 1`,
  );
  const [reviewed, wrong] = [totalOf(found, 'reviewed'), totalOf(found, 'wrong')];
  const share = shareOf(reviewed - wrong, reviewed);
  const least = share === null ? null : leastShareRight(wrong, reviewed);
  // A sample that is too small to show the target neither meets nor misses it.
  const decided = share !== null && (share < TARGET || (least ?? 0) >= TARGET);
  return {
    figures: [
      {
        label: 'Posted right',
        unit: 'share',
        value: share,
        note: `${reviewed - wrong} of ${reviewed} reviewed. The target is 99.8%.`,
        met: decided ? share >= TARGET : undefined,
      },
      {
        label: 'With 95% confidence, at least',
        unit: 'share',
        value: least,
        note: 'To show 99.8% takes 1,497 lines with none wrong.',
      },
      { label: 'Still to review', unit: 'count', value: totalOf(found, 'drawn') - reviewed },
    ],
    tables: [
      {
        key: steps.by.toLowerCase(),
        title: `Reviewed, by ${steps.by.toLowerCase()} posted`,
        by: steps.by,
        columns: [
          { heading: 'Reviewed', unit: 'count' },
          { heading: 'Wrong', unit: 'count' },
          { heading: 'Right', unit: 'share' },
        ],
        rows: found
          .filter((row) => row.reviewed > 0)
          .map((row) => ({
            name: row.name,
            values: [row.reviewed, row.wrong, shareOf(row.reviewed - row.wrong, row.reviewed)],
          })),
        chart: { column: 0, as: 'columns' },
      },
    ],
  };
}

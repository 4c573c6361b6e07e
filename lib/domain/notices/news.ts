/** News that no single event brings: a new bill, a due date coming near, and a payment that has posted in full. */
import { eq, sql, type SQL } from 'drizzle-orm';
import { inboundFiles, newsSearches, outboundFiles } from '@/db/schema';
import { addDays, daysBetween, endOfMonth, startOfMonth, type Day } from '@/lib/base/day';
import { formatConfirmation } from '@/lib/base/identifiers';
import type { Language } from '@/lib/base/language';
import { formatDollars, type Cents } from '@/lib/base/money';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { today } from '../business-days';
import { billsOf } from '../cases/bills';
import type { Context, Tx } from '../context';
import { tellPayees } from '../disbursements/news';
import { COUNTS } from '../payments/tracking';
import { linkTo } from './letterhead';
import type { Notice } from './notify';
import { tell, untold } from './untold';

const REMINDER_DAYS = 5;
/** After downtime, news that is older than this is not worth sending. */
const NEWS_DAYS = 14;

/** News comes only with a new day or a file loaded or delivered, so between those this costs three small queries. */
export async function findNews(ctx: Context): Promise<void> {
  const delivered = await ctx.db.$count(outboundFiles, eq(outboundFiles.delivery, 'delivered'));
  const now = { on: today(ctx), files: delivered + (await ctx.db.$count(inboundFiles)) };
  const [last] = await ctx.db.select().from(newsSearches);
  if (last?.on === now.on && last.files === now.files) return;
  await tellOfPostings(ctx, now.on);
  await tellOfBills(ctx, now.on);
  await remind(ctx, now.on);
  await tellPayees(ctx, now.on);
  await ctx.db.insert(newsSearches).values(now).onConflictDoUpdate({ target: newsSearches.id, set: now });
}

function wordNews(
  ctx: Context,
  language: Language,
  kind: 'bill' | 'due' | 'posted' | 'card',
  values: Record<string, string>,
  [label, path]: [label: 'news.seeBill' | 'track' | 'choose', path: string],
): Notice {
  const t = translator(language, 'notices');
  const subject = t(`news.${kind}.subject`, values as never);
  const link = linkTo(ctx, language, t(label), path);
  return { subject, paragraphs: [t(`news.${kind}.lead`, values as never)], link, text: `${subject}. ${link.url}` };
}

/** Bills `b` of the open orders `o` that users `u` pay. */
const BILLS_OF_USERS = sql`
  users u
  join orders o on o.payer_id = u.person_id and o.status = 'open'
  join bills b on (b.case_number, b.order_number, b.payer_id) = (o.case_number, o.order_number, o.payer_id)`;

/** Nothing that happened before user `u` had an account is news to them. */
function newsSince(ctx: Context, date: Day): SQL {
  return sql`greatest(${addDays(date, -NEWS_DAYS)}::date, (u.created_at at time zone ${ctx.policy.timeZone})::date)`;
}

async function tellOfBills(ctx: Context, date: Day): Promise<void> {
  const found = await untold<{ month: Day; amount: Cents }>(
    ctx,
    sql`
      select 'new-bill:' || u.id || ':' || b.month as key, u.person_id, b.month, sum(b.monthly)::bigint as amount
      from ${BILLS_OF_USERS} where b.month >= ${startOfMonth(date)}
      group by u.id, b.month having sum(b.monthly) > 0 and max(b.processed_on) >= ${newsSince(ctx, date)}`,
  );
  for (const bill of found) {
    await tell(ctx, bill, 'new-bill', (language) => {
      const month = formatDay(bill.month, language, 'monthName');
      const values = {
        month,
        amount: formatDollars(bill.amount),
        date: formatDay(endOfMonth(bill.month), language, 'long'),
      };
      return wordNews(ctx, language, 'bill', values, ['news.seeBill', '/account']);
    });
  }
}

/** The query leaves out those who have plainly paid. For the rest, the figure is the one that their account shows. */
async function remind(ctx: Context, date: Day): Promise<void> {
  const [month, dueOn] = [startOfMonth(date), endOfMonth(date)];
  if (daysBetween(date, dueOn) > REMINDER_DAYS) return;
  const found = await untold(
    ctx,
    sql`
      select distinct 'due-soon:' || u.id || ':' || b.month as key, u.person_id
      from ${BILLS_OF_USERS}
      where b.month = ${month} and b.monthly > (
        select coalesce(sum(l.amount), 0) from payment_lines l join payments p on p.id = l.payment_id
        where l.payer_id = o.payer_id and l.order_id = o.id and ${COUNTS}
          and least(p.collected_on, (p.created_at at time zone ${ctx.policy.timeZone})::date) >= b.month)`,
  );
  for (const person of found) {
    const { leftToPay } = await billsOf(ctx, { kind: 'parent', personId: person.personId });
    if (leftToPay === 0) continue;
    await tell(ctx, person, 'due-soon', (language) => {
      const values = { amount: formatDollars(leftToPay), date: formatDay(dueOn, language, 'weekday') };
      return wordNews(ctx, language, 'due', values, ['news.seeBill', '/account']);
    });
  }
}

/** Of an employer's payment, only the parent's own lines count. */
async function tellOfPostings(ctx: Context, date: Day): Promise<void> {
  const found = await untold<{ confirmation: string; amount: Cents; postedOn: Day }>(
    ctx,
    sql`
      select 'posted:' || u.id || ':' || p.id as key, u.person_id, p.confirmation, own.amount, own.posted_on
      from (
        select distinct l.payment_id, l.payer_id from outbound_files f join payment_lines l on l.posting_file_id = f.id
        where f.kind = 'posting' and f.date >= ${addDays(date, -NEWS_DAYS)} and l.posting = 'acknowledged'
      ) recent
      join users u on u.person_id = recent.payer_id
      join payments p on p.id = recent.payment_id and p.collection = 'received' and coalesce(p.person_id, u.person_id) = u.person_id
      join lateral (
        select sum(l.amount)::bigint as amount, max(l.answered_on) as posted_on, bool_and(l.posting = 'acknowledged') as whole
        from payment_lines l where l.payment_id = p.id and l.payer_id = u.person_id and l.posting <> 'replaced'
      ) own on own.whole and own.amount > 0 and own.posted_on >= ${newsSince(ctx, date)}`,
  );
  for (const payment of found) {
    await tell(ctx, payment, 'posted', (language) => {
      const values = { amount: formatDollars(payment.amount), date: formatDay(payment.postedOn, language, 'weekday') };
      return {
        ...wordNews(ctx, language, 'posted', values, ['track', `/account/payments/${payment.confirmation}`]),
        facts: [[translator(language, 'payments')('confirmation'), formatConfirmation(payment.confirmation)]],
      };
    });
  }
}

/** For whatever keeps saved cards to call. Each card is told of once for each expiry month. */
export async function tellOfExpiringCard(
  tx: Tx,
  card: { id: number | string; personId: string; lastFour: string; month: Day },
): Promise<void> {
  await tell(
    tx,
    { key: `card-expiring:${card.id}:${card.month}`, personId: card.personId },
    'card-expiring',
    (language) =>
      wordNews(tx, language, 'card', { lastFour: card.lastFour, month: formatDay(card.month, language, 'month') }, [
        'choose',
        '/account',
      ]),
  );
}

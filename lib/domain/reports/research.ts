/** How long money stays in suspense. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import { cents, type Cents } from '@/lib/base/money';
import { today } from '../business-days';
import type { Context } from '../context';
import { momentWithin, moneyTable, totalOf, type Period, type Report, type ReportTable } from './report';

interface Aged {
  days: number;
  lines: number;
  amount: Cents;
}

const BANDS = [
  ['0 to 2 days', 0, 2],
  ['3 to 5 days', 3, 5],
  ['6 to 10 days', 6, 10],
  ['11 to 30 days', 11, 30],
  ['Over 30 days', 31, Infinity],
] as const;

function aged(ctx: Context, until: SQL, which: SQL): Promise<Aged[]> {
  return rows<Aged>(
    ctx.db,
    sql`
      select greatest(0, ${until} - p.collected_on) as days, count(*) as lines, sum(w.amount)::bigint as amount
      from work_items w join payments p on p.id = w.payment_id where w.line_id is not null and ${which} group by 1`,
  );
}

function banded(key: string, title: string, found: Aged[]): ReportTable {
  const parts = BANDS.map(([name, least, most]) => {
    const within = found.filter(({ days }) => days >= least && days <= most);
    return { name, lines: totalOf(within, 'lines'), amount: cents(totalOf(within, 'amount')) };
  });
  return { ...moneyTable('Age', found.length > 0 ? parts : [], 'Items'), key, title };
}

export async function researchAgeing(ctx: Context, period: Period): Promise<Report> {
  const open = await aged(ctx, sql`${today(ctx)}::date`, sql`w.resolved_at is null`);
  const resolvedOn = sql`(w.resolved_at at time zone ${ctx.policy.timeZone})::date`;
  const resolved = await aged(ctx, resolvedOn, momentWithin(ctx, sql`w.resolved_at`, period));
  return {
    figures: [
      { label: 'In suspense now', unit: 'money', value: totalOf(open, 'amount') },
      { label: 'Open items', unit: 'count', value: totalOf(open, 'lines') },
      {
        label: 'Days since the oldest came',
        unit: 'count',
        value: open.length > 0 ? Math.max(...open.map(({ days }) => days)) : null,
      },
      { label: 'Resolved in the period', unit: 'count', value: totalOf(resolved, 'lines') },
    ],
    tables: [
      banded('open', 'Open now, by age', open),
      banded('resolved', 'Resolved in the period, by age then', resolved),
    ],
  };
}

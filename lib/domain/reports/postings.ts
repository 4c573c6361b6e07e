/** Reports on what has been posted to the state. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Day } from '@/lib/base/day';
import { today } from '../business-days';
import type { Context } from '../context';
import { dueDate, earliestInTime } from '../work/line-items';
import { breakDown, type Part, type Slice } from './breakdown';
import { totalPostings } from './posting-totals';
import { dayWithin, moneyTable, shareOf, stepsOf, totalOf, type Period, type Report } from './report';

const ON_TIME_TARGET = 0.999;

export async function collections(ctx: Context, period: Period): Promise<Report> {
  await totalPostings(ctx);
  const steps = stepsOf(period, sql`f.date`);
  const sums = sql`
    sum(t.lines) as lines, sum(t.amount)::bigint as amount
    from posting_totals t join totalled_files f using (file_id) where ${dayWithin(sql`f.date`, period)}`;
  const all = await breakDown(
    ctx,
    await rows<Slice>(ctx.db, sql`select channel, method, county_code, ${sums} group by 1, 2, 3`),
  );
  const overTime = await rows<Part>(ctx.db, sql`select ${steps.name} as name, ${sums} group by 1 order by 1`);
  return {
    figures: [
      { label: 'Collected and posted', unit: 'money', value: all.amount },
      { label: 'Lines', unit: 'count', value: all.lines, note: 'A payment has a line for each order.' },
    ],
    tables: [
      moneyTable(steps.by, overTime),
      moneyTable('Channel', all.channels),
      moneyTable('Method', all.methods),
      moneyTable('County', all.counties),
    ],
  };
}

/** Lines that are past their limit and still here count as late, or holding them back would flatter the figure. */
async function overdueLines(ctx: Context, { from, to }: Period): Promise<number> {
  const held = await rows<{ collectedOn: Day; lines: number }>(
    ctx.db,
    sql`
      select p.collected_on, count(*) as lines from payment_lines l join payments p on p.id = l.payment_id
      where l.posting in ('research', 'waiting', 'rejected') and l.amount > 0
        and p.collected_on < ${earliestInTime(ctx, today(ctx))} group by 1`,
  );
  const limits = held.map(({ collectedOn, lines }) => ({ limit: dueDate(ctx, collectedOn), lines }));
  return totalOf(
    limits.filter(({ limit }) => limit >= from && limit <= to),
    'lines',
  );
}

export async function timeliness(ctx: Context, period: Period): Promise<Report> {
  await totalPostings(ctx);
  const steps = stepsOf(period, sql`date`);
  const found = await rows<{ name: string; lines: number; onTime: number }>(
    ctx.db,
    sql`
      select ${steps.name} as name, sum(lines) as lines, sum(on_time) as on_time
      from totalled_files where ${dayWithin(sql`date`, period)} and lines > 0 group by 1 order by 1`,
  );
  const [posted, onTime, overdue] = [
    totalOf(found, 'lines'),
    totalOf(found, 'onTime'),
    await overdueLines(ctx, period),
  ];
  const share = shareOf(onTime, posted + overdue);
  return {
    figures: [
      {
        label: 'Posted within two business days',
        unit: 'share',
        value: share,
        note: 'The target is 99.9%.',
        met: share === null ? undefined : share >= ON_TIME_TARGET,
      },
      { label: 'Lines on time', unit: 'count', value: onTime },
      { label: 'Lines posted late', unit: 'count', value: posted - onTime },
      { label: 'Late and still not posted', unit: 'count', value: overdue },
    ],
    tables: [
      {
        key: steps.by.toLowerCase(),
        title: `Lines posted late, by ${steps.by.toLowerCase()}`,
        by: steps.by,
        columns: [
          { heading: 'Lines', unit: 'count' },
          { heading: 'Late', unit: 'count' },
          { heading: 'On time', unit: 'share' },
        ],
        rows: found.map((row) => ({
          name: row.name,
          values: [row.lines, row.lines - row.onTime, shareOf(row.onTime, row.lines)],
        })),
        chart: { column: 1, as: 'columns' },
      },
    ],
  };
}

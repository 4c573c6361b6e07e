/** The phone line, and the agents behind it. */
import { sql, type SQL } from 'drizzle-orm';
import { one, rows } from '@/db/query';
import { CALL_REASONS, doingOf, isCallReason, LINE_ALONE } from '../calls/reasons';
import type { Call } from '../calls/record';
import type { Context } from '../context';
import { momentWithin, shareOf, stepsOf, totalOf, type Period, type Report, type ReportTable } from './report';

const OUTCOMES: Record<Call['outcome'], string> = {
  'self-served': 'Served by the line',
  paid: 'Paid on the line',
  agent: 'Spoke to an agent',
  'call-back': 'Asked for a call back',
  waiting: 'Still waiting',
  abandoned: 'Hung up while waiting',
  unserved: 'Left before being served',
  error: 'Met a fault',
};

const WAIT = sql`extract(epoch from answered_at - queued_at)::float8`;

interface Counted<Name> {
  name: Name;
  calls: number;
}

function callsTable(by: string, title: string, found: Counted<string>[]): ReportTable {
  const all = totalOf(found, 'calls');
  return {
    key: by.toLowerCase(),
    title,
    by,
    columns: [
      { heading: 'Calls', unit: 'count' },
      { heading: 'Share', unit: 'share' },
    ],
    rows: found.map(({ name, calls }) => ({ name, values: [calls, shareOf(calls, all)] })),
    chart: { column: 0, as: 'bars' },
  };
}

export async function callsReport(ctx: Context, period: Period): Promise<Report> {
  const calls = sql`calls where ${momentWithin(ctx, sql`started_at`, period)}`;
  const countBy = async <Name>(
    column: SQL,
    label: (name: Name) => string,
    which = sql`true`,
  ): Promise<Counted<string>[]> => {
    const query = sql`select ${column} as name, count(*) as calls from ${calls} and ${which} group by 1 order by 2 desc, 1`;
    return (await rows<Counted<Name>>(ctx.db, query)).map((row) => ({ ...row, name: label(row.name) }));
  };
  const byLine = sql`outcome in ${LINE_ALONE}`;
  const steps = stepsOf(period, sql`started_at at time zone ${ctx.policy.timeZone}`);
  const overTime = await rows<Counted<string> & { alone: number; wait: number | null }>(
    ctx.db,
    sql`
      select ${steps.name} as name, count(*) as calls, count(*) filter (where ${byLine}) as alone, avg(${WAIT}) as wait
      from ${calls} group by 1 order by 1`,
  );
  const waits = await one<Record<'average' | 'most' | 'longest', number | null>>(
    ctx.db,
    sql`
      select avg(${WAIT}) as average, percentile_disc(0.9) within group (order by ${WAIT}) as most, max(${WAIT}) as longest
      from ${calls} and answered_at is not null`,
  );
  const all = totalOf(overTime, 'calls');
  const reasonOf = (name: string): string => (isCallReason(name) ? CALL_REASONS[name] : name);

  return {
    figures: [
      { label: 'Handled by the line alone', unit: 'share', value: shareOf(totalOf(overTime, 'alone'), all) },
      { label: 'Calls', unit: 'count', value: all },
      { label: 'Average wait for an agent', unit: 'seconds', value: waits.average },
      { label: 'Nine in ten answered within', unit: 'seconds', value: waits.most },
      { label: 'Longest wait', unit: 'seconds', value: waits.longest },
    ],
    tables: [
      {
        key: steps.by.toLowerCase(),
        title: `Calls by ${steps.by.toLowerCase()}`,
        by: steps.by,
        columns: [
          { heading: 'Calls', unit: 'count' },
          { heading: 'Line alone', unit: 'share' },
          { heading: 'Average wait', unit: 'seconds' },
        ],
        rows: overTime.map((row) => ({ name: row.name, values: [row.calls, shareOf(row.alone, row.calls), row.wait] })),
        chart: { column: 0, as: 'columns' },
      },
      callsTable('Outcome', 'How calls ended', await countBy(sql`outcome`, (name: Call['outcome']) => OUTCOMES[name])),
      callsTable(
        'Reason',
        'Top reasons for speaking to an agent',
        await countBy(sql`reason`, reasonOf, sql`reason is not null`),
      ),
      callsTable(
        'Topic',
        'What the line handled alone',
        await countBy(sql`topic`, (topic: Call['topic']) => doingOf({ topic }), byLine),
      ),
    ],
  };
}

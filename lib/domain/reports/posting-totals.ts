/** Adds up each posting file once, so that a year's report reads a few thousand rows and not every line. */
import { and, eq, notExists, sql } from 'drizzle-orm';
import { outboundFiles, totalledFiles } from '@/db/schema';
import { dayAt, latest } from '@/lib/base/day';
import type { Context } from '../context';
import type { OutboundFile } from '../files/store';
import { LINES } from '../posting/lines';
import { earliestInTime } from '../work/line-items';

/** A job does this, and so does a report that comes first. A file counts from the day on which it was delivered. */
export async function totalPostings(ctx: Context): Promise<void> {
  const done = ctx.db.select().from(totalledFiles).where(eq(totalledFiles.fileId, outboundFiles.id));
  const files = await ctx.db
    .select()
    .from(outboundFiles)
    .where(and(eq(outboundFiles.kind, 'posting'), eq(outboundFiles.delivery, 'delivered'), notExists(done)));
  for (const file of files) await totalFile(ctx, file);
}

async function totalFile(ctx: Context, { id, date, publishedAt }: OutboundFile): Promise<void> {
  const arrived = publishedAt ? latest(date, dayAt(publishedAt, ctx.policy.timeZone)) : date;
  await ctx.db.execute(sql`
    with recursive lines as (
      select l.id, l.replaces_id, l.amount, p.channel, p.method, p.collected_on, coalesce(o.county_code, '') as county_code
      from ${LINES} where l.posting_file_id = ${id} and l.amount > 0
    ), forebears as (
      select id, replaces_id, false as posted from lines where replaces_id is not null
      union all
      select f.id, l.replaces_id, l.posting_file_id is not null
      from forebears f, lateral (select * from payment_lines where id = f.replaces_id offset 0) l
    ), totalled as (
      insert into totalled_files (file_id, date, lines, on_time, first_line_id, last_line_id)
      select ${id}, ${date}, count(*), count(*) filter (where collected_on >= ${earliestInTime(ctx, arrived)}), min(id), max(id)
      from lines on conflict do nothing returning file_id
    )
    insert into posting_totals (file_id, channel, method, county_code, lines, amount)
    select file_id, channel, method, county_code, count(*), sum(amount)
    from lines, totalled where id not in (select id from forebears where posted) group by 1, 2, 3, 4`);
}

/** Applies the rules of retention, in short statements that pass over any row that is in use. */
import { lstat, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { instant, one } from '@/db/query';
import { DAY_MS, HOUR_MS, later, systemClock, type Clock } from '@/lib/base/clock';
import { unlessMissing } from '@/lib/base/failure';
import type { Context } from '../context';
import { sealJson } from '../identity/sealed';
import { FOLDERS, RULES, type Rule } from './rules';

const BATCH = 2_000;
const MOST_BATCHES = 10;

export interface Purged {
  counts: Record<string, number>;
  /** A rule reached its bound, so there may be more. */
  more: boolean;
}

/** A rule that fails is logged, and holds up no other. */
export async function purge(
  ctx: Context,
  { realClock = systemClock, mostBatches = MOST_BATCHES } = {},
): Promise<Purged> {
  const result: Purged = { counts: {}, more: false };
  const drain = async (name: string, batch: number, step: (most: number) => Promise<number>): Promise<void> => {
    try {
      for (let batches = 0; batches < mostBatches; batches++) {
        const count = await step(batch);
        if (count > 0) result.counts[name] = (result.counts[name] ?? 0) + count;
        if (count < batch) return;
      }
      result.more = true;
    } catch (err) {
      ctx.log.error({ err, rule: name }, 'Old records could not be purged');
    }
  };

  for (const [name, rule] of Object.entries<Rule>(RULES)) {
    await drain(name, rule.batch ?? BATCH, (most) => purgeRows(ctx, rule, rule.realTime ? realClock : ctx.clock, most));
  }
  for (const [folder, setting] of Object.entries(FOLDERS)) {
    const before = later(realClock.now(), -ctx.policy.retention[setting] * DAY_MS);
    await drain(`${folder}-files`, BATCH, (most) => purgeFiles(join(ctx.settings.home, 'inbox', folder), before, most));
  }
  return result;
}

async function purgeRows(ctx: Context, rule: Rule, clock: Clock, most: number): Promise<number> {
  const table = sql.identifier(rule.table);
  const before = later(clock.now(), -(rule.keptFor ? ctx.policy.retention[rule.keptFor] : 0) * DAY_MS);
  const change = rule.erase
    ? sql`update ${table} set ${rule.erase(sealJson(ctx, { subject: '(no longer kept)' }))}`
    : sql`delete from ${table}`;
  const { count } = await one<{ count: number }>(
    ctx.db,
    sql`
      with due as materialized (
        select t.ctid as place ${rule.along && sql`, t.id`} from ${table} t
        where ${rule.due(instant(before))} limit ${most} for update of t skip locked
      ), ${rule.along && sql`along as (${rule.along}),`}
      changed as (${change} where ctid = any(array(select place from due)) returning 1)
      select count(*) from changed`,
  );
  return count;
}

/** A file's age runs from when it was moved here, which changed its ctime and not its mtime. */
async function purgeFiles(folder: string, before: Date, most: number): Promise<number> {
  let count = 0;
  for (const name of (await unlessMissing(readdir(folder))) ?? []) {
    const found = await unlessMissing(lstat(join(folder, name)));
    if (!found?.isFile() || found.ctime >= before) continue;
    await rm(join(folder, name), { force: true });
    if (++count === most) break;
  }
  return count;
}

/** For a worker to call every minute. It purges at first and then hourly, and at every call while there is more. */
export function retentionJob(ctx: Context): () => Promise<void> {
  let next = new Date(0);
  return async () => {
    if (systemClock.now() < next) return;
    const { counts, more } = await purge(ctx);
    if (!more) next = later(systemClock.now(), HOUR_MS);
    if (Object.keys(counts).length > 0) ctx.log.info({ counts }, 'Purged old records');
  };
}

/** Background jobs whose last try failed. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { permit, type Actor } from '../access';
import { audit } from '../audit/record';
import { inTransaction, type Context } from '../context';

export interface FailedJobs {
  task: string;
  jobs: number;
  /** How many of them will not be tried again unless someone asks. */
  givenUp: number;
  /** The newest error's first line. */
  error: string;
}

const FAILED = sql`graphile_worker.jobs where last_error is not null and locked_at is null`;

/** By task, since one broken mail server fails every notice. */
export async function failedJobs(ctx: Context, actor: Actor): Promise<FailedJobs[]> {
  permit(actor, 'see-books');
  return rows<FailedJobs>(
    ctx.db,
    sql`
      select task_identifier as task, count(*) as jobs, count(*) filter (where attempts >= max_attempts) as given_up,
        (array_agg(left(split_part(last_error, e'\\n', 1), 300) order by id desc))[1] as error
      from ${FAILED} group by 1 order by 1`,
  );
}

/** Every task can safely be run twice. */
export async function retryJobs(ctx: Context, actor: Actor, task: string): Promise<void> {
  permit(actor, 'close-day');
  await inTransaction(ctx, async (tx) => {
    const ids = sql`array(select id from ${FAILED} and task_identifier = ${task})`;
    await tx.db.execute(sql`select from graphile_worker.reschedule_jobs(${ids}, run_at := now(), attempts := 0)`);
    await audit(tx, actor, { action: 'retried-jobs', detail: task });
  });
}

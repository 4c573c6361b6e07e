/** What a remittance's rows come to, and what among them deserves a second look. */
import { sql } from 'drizzle-orm';
import { one } from '@/db/query';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import type { FileProblem } from '@/lib/formats/payroll/problems';
import type { Context } from '../context';
import type { Remittance } from './remittance';

/** The amount and the dates are those of the rows that would be paid: the ready ones and those with a warning. */
export interface Totals {
  ready: number;
  warning: number;
  error: number;
  leftOut: number;
  amount: Cents;
  firstPayDate: Day | null;
  lastPayDate: Day | null;
  /** How many of those rows have each of the warnings that deserve a second look. */
  research: number;
  alreadySent: number;
  late: number;
  unusual: number;
}

const PAID = sql`status in ('ready', 'warning')`;

export function totalsOf(ctx: Context, id: number): Promise<Totals> {
  return one(
    ctx.db,
    sql`
      select count(*) filter (where status = 'ready') as ready, count(*) filter (where status = 'warning') as warning,
        count(*) filter (where status = 'error') as error, count(*) filter (where left_out) as left_out,
        coalesce(sum(amount) filter (where ${PAID}), 0)::bigint as amount,
        min(pay_date) filter (where ${PAID}) as first_pay_date, max(pay_date) filter (where ${PAID}) as last_pay_date,
        count(*) filter (where ${PAID} and doubt is not null) as research,
        count(*) filter (where ${PAID} and warnings ? 'sent') as already_sent,
        count(*) filter (where ${PAID} and warnings ? 'late') as late,
        count(*) filter (where ${PAID} and warnings ? 'usual') as unusual
      from remittance_rows where remittance_id = ${id}`,
  );
}

/** The rest of what a review points out. They cost more to count than a list of remittances should pay. */
export interface Cautions {
  /** Rows that would pay what another does. Counted afresh, since the reader's warning outlives leaving the other out. */
  repeated: number;
  hidden: number;
  departed: number;
  unlisted: number;
  farAhead: number;
  /** Warnings about the file as a whole. */
  unread: number;
}

export async function cautionsOf(ctx: Context, { id, fileProblems }: Remittance): Promise<Cautions> {
  const counted = await one<Omit<Cautions, 'unread'>>(
    ctx.db,
    sql`
      select count(*) filter (where amount > 0) - count(distinct concat_ws(' ', coalesce(order_id::text, case_number),
          pay_date, amount, lump_sum) collate "C") filter (where amount > 0) as repeated,
        count(*) filter (where problems @> '[{"code": "row-hidden"}]') as hidden,
        count(*) filter (where warnings ? 'terminated') as departed,
        count(*) filter (where warnings ? 'unlisted') as unlisted,
        count(*) filter (where warnings ? 'future') as far_ahead
      from remittance_rows where remittance_id = ${id} and ${PAID}`,
  );
  const unread = (fileProblems as FileProblem[]).filter(({ severity }) => severity === 'warning').length;
  return { ...counted, unread };
}

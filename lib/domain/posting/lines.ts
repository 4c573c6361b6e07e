/** How the state's files speak of a line `l` and its order `o`. */
import { sql, type SQL } from 'drizzle-orm';
import { one } from '@/db/query';
import type { Cents } from '@/lib/base/money';
import type { Context } from '../context';

export const LINES: SQL = sql`
  payment_lines l join payments p on p.id = l.payment_id left join orders o on o.id = l.order_id`;

export const TRACKING_NUMBER: SQL = sql`lpad(l.id::text, 10, '0')`;

export function totalsOf(ctx: Context, which: SQL): Promise<{ records: number; total: Cents }> {
  return one(
    ctx.db,
    sql`select count(*) as records, coalesce(sum(l.amount), 0)::bigint as total from payment_lines l where ${which}`,
  );
}

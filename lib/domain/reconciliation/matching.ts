/** Pairs our cash items with the bank's and the processor's, the surest way first. An amount must agree to the cent. */
import { sql, type SQL } from 'drizzle-orm';
import { one } from '@/db/query';
import type { Tx } from '../context';

interface Way {
  /** The items, on either side, that it may pair. */
  among: SQL;
  /** What must be equal, besides the account and the amount. */
  alike: SQL;
  /** Which of our items are added into one sum. */
  together: SQL;
  /** How many days after our date the statement may have it. Null for any date. */
  after: number | null;
}

const BY_REFERENCE = { among: sql`reference is not null`, alike: sql`reference`, together: sql`id` };

/** A check or a charge with another's number is no match, whatever its amount. */
const BY_AMOUNT = { among: sql`kind not in ('check', 'refund-check', 'card')`, alike: sql`''::text` };

/** A bank shows each item, or a sum for a sender or a file, or a sum for the day. */
const SUMS = [sql`id`, sql`kind, amount > 0, lot`, sql`kind, amount > 0`];

/** Nearest first, and far enough to cross a long weekend. */
const DAYS_AFTER = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5];

const WAYS: Way[] = [
  { ...BY_REFERENCE, after: 0 },
  { ...BY_REFERENCE, after: null },
  ...DAYS_AFTER.flatMap((after) => SUMS.map((together) => ({ ...BY_AMOUNT, together, after }))),
];

export async function matchItems(tx: Tx): Promise<void> {
  for (const way of WAYS) if ((await pair(tx, way)) === 0) return;
}

/** Equal items pair off in order, so none is used twice. Gives how many of the other side's are left. */
async function pair(tx: Tx, { among, alike, together, after }: Way): Promise<number> {
  const day = (shift: number): SQL => (after === null ? sql`0` : sql`"on" + ${shift}::integer`);
  const { remaining } = await one<{ remaining: number }>(
    tx.db,
    sql`
      with theirs as (
        select id, account, amount, ${alike} as alike, ${day(0)} as day,
          row_number() over (partition by account, amount, ${alike}, ${day(0)} order by "on", id) as nth
        from cash_items where match_id is null and not ours and ${among}
      ), sums as (
        select array_agg(id) as ids, account, sum(amount) as amount, min(${alike}) as alike, ${day(after ?? 0)} as day, "on"
        from cash_items where match_id is null and ours and ${among} and ${day(after ?? 0)} in (select day from theirs)
        group by account, "on", ${together}
      ), pairs as (
        -- Grouped and not joined, so that no estimate of the planner's can make it quadratic.
        select max(match_id) as match_id, max(ids) as ids from (
          select account, amount, alike, day, nth, id as match_id, null::bigint[] as ids from theirs
          union all
          select account, amount, alike, day, row_number() over (partition by account, amount, alike, day order by "on", ids), null, ids
          from sums
        ) sides group by account, amount, alike, day, nth having count(*) = 2
      ), matched as (
        update cash_items i set match_id = m.match_id from (select unnest(ids || match_id) as id, match_id from pairs) m
        where i.id = m.id
      )
      select (select count(*) from cash_items where match_id is null and not ours) - (select count(*) from pairs) as remaining`,
  );
  return remaining;
}

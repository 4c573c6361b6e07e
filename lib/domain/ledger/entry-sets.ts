/** Sets of ledger entries, kept as ranges of ids, by which a reader takes each entry once in whatever order they commit. */
import { sql, type SQL } from 'drizzle-orm';

/** The ledger entries in a set, by index. */
export function entriesIn(set: SQL): SQL {
  return sql`
    select e.* from unnest(${set}) span, lateral (
      select * from ledger_entries where id >= lower(span) and id < coalesce(upper(span), 9223372036854775807) offset 0) e`;
}

/** Those that are in no row's `entries` in a table. */
export function entriesNotIn(table: SQL): SQL {
  return entriesIn(sql`'{[1,)}'::int8multirange - (select coalesce(range_agg(entries), '{}') from ${table})`);
}

/** An aggregate: the set of the entries' `id`s. */
export const ENTRY_SET: SQL = sql`coalesce(range_agg(int8range(id, id + 1)), '{}')`;

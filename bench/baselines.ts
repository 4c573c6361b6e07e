/** What Postgres needs for the same rows with no product in the way. */
import { join } from 'node:path';
import { withSql, type Lab } from './lab';
import type { Timing } from './task';

/** Given the database before the product's work, and a copy of it after. */
export type Baseline = (before: string, after: string) => Promise<Timing>;

/** COPY of the rows that the product added, into the same tables with their indexes, keys and triggers. */
export function copyOfAdded(lab: Lab, names: string[]): Baseline {
  return async (before, after) => {
    const tables = [];
    for (const table of names) {
      const [held] = await withSql(before, async (sql) => sql.unsafe(`select from ${table} limit 1`));
      const [last] = held ? await withSql(before, async (sql) => sql.unsafe(`select max(id) from ${table}`)) : [];
      const path = join(lab.folder, `${table}.copy`);
      const query = `select * from ${table} ${last ? `where id > ${last.max} order by id` : ''}`;
      await lab.time(after, { do: 'copy-out', query, path });
      tables.push({ table, path });
    }
    const copy = await lab.database(before);
    return lab.time(copy, { do: 'copy-in', tables }).finally(() => lab.drop(copy));
  };
}

/** COPY of the waiting lines alone, with nothing joined to them. */
export function sortedCopyOfLines(lab: Lab): Baseline {
  const query = `select * from payment_lines where posting = 'waiting' order by payer_id, order_id, id`;
  return (before) => lab.time(before, { do: 'copy-out', query, path: join(lab.folder, 'lines.copy') });
}

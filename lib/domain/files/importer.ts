import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Problem } from '@/lib/formats/reading';
import type { Reader } from '@/lib/formats/state/format';
import type { Actor } from '../access';
import type { Tx } from '../context';

/** How one kind of file is loaded. Until `apply`, it may write only to staging tables. */
export interface Importer<Item> {
  read: Reader<Item>;
  begin(tx: Tx): Promise<{
    stage(items: Item[]): Promise<void>;
    /** Compares the staged file with what we hold. An error refuses it. */
    check(): Promise<Problem[]>;
    apply(actor: Actor, fileId: number): Promise<void>;
  }>;
}

const MOST_SHOWN = 20;

/** Makes a problem of each `line` and `message` that a query gives, and sums up those beyond the first few. */
export async function problemsFrom(
  tx: Tx,
  severity: Problem['severity'],
  field: string,
  query: SQL,
): Promise<Problem[]> {
  const found = await rows<{ line: number; message: string; count: number }>(
    tx.db,
    sql`select line, message, count(*) over () from (${query}) found order by line limit ${MOST_SHOWN}`,
  );
  return found.map(({ line, message, count }, index) => ({
    severity,
    line,
    field,
    message:
      index === MOST_SHOWN - 1 && count > MOST_SHOWN
        ? `${message} ${count - MOST_SHOWN} more lines are like this.`
        : message,
  }));
}

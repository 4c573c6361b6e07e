/** Errors that a visitor plants at the simulated bank, for reconciliation to find. */
import { randomUUID } from 'node:crypto';
import { sql } from 'drizzle-orm';
import type { Queryable } from '@/db/query';
import { cents, type Cents } from '@/lib/base/money';

/** How their names begin in the sandbox's memory. */
export const PLANTED = 'bank-error:';
export const PLANTED_AMOUNT: Cents = cents(1_234);

/** The bank's next statement will have a debit that the unit knows nothing of. */
export async function plantDifference(db: Queryable): Promise<void> {
  await db.execute(sql`insert into sandbox.memory values (${PLANTED + randomUUID()}, 'true')`);
}

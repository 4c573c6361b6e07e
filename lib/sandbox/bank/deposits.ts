/** Micro-entries and direct deposits, as their receivers would see them on a bank statement. */
import { sql } from 'drizzle-orm';
import type { Sql } from 'postgres';
import { rows, type Queryable } from '@/db/query';
import type { Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { lastFour } from '@/lib/base/identifiers';
import type { Cents } from '@/lib/base/money';
import type { AchEntry } from '@/lib/formats/bank-records';

export interface Deposits {
  trace: string;
  lastFour: string;
  holder: string;
  amounts: Cents[];
  settlesOn: Day;
}

export async function noteDeposit(bank: Sql, { trace, accountNumber, name, amount, batch }: AchEntry): Promise<void> {
  await bank`
    insert into sandbox.bank_deposits
    values (${trace}, ${lastFour(accountNumber)}, ${name}, ${amount}, ${must(batch.effectiveOn, 'an effective date')},
      ${batch.description === 'ACCTVERIFY'})
    on conflict do nothing`;
}

/** Those that have settled by a day, newest first. */
export function listDeposits(db: Queryable, by: Day, kind: 'micro' | 'direct' = 'micro'): Promise<Deposits[]> {
  return rows(
    db,
    sql`
      select min(trace) as trace, last_four, holder, json_agg(amount order by trace) as amounts, settles_on
      from sandbox.bank_deposits where settles_on <= ${by} and micro = ${kind === 'micro'}
      group by last_four, holder, settles_on order by 1 desc limit 20`,
  );
}

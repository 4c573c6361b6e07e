/** Paying out, in the ledger. `posted` is left alone, since the state also orders money that never came through us. */
import { sql, type SQL } from 'drizzle-orm';
import { instant } from '@/db/query';
import type { Tx } from '../context';
import type { Account } from '../payments/transitions';

// prettier-ignore
const ENTRIES = {
  ordered:           { debit: 'disbursed', credit: 'payable' },
  'paid-out':        { debit: 'payable',   credit: 'bank' },
  'payout-returned': { debit: 'bank',      credit: 'payable' },
  'check-paid':      { debit: 'payable',   credit: 'bank' },
  voided:            { debit: 'payable',   credit: 'disbursed' },
} as const satisfies Record<string, { debit: Account; credit: Account }>;

/** `amounts` gives an amount, a day, and as the cause a subject or else an outbound file. */
export async function book(tx: Tx, event: keyof typeof ENTRIES, amounts: SQL): Promise<void> {
  const { debit, credit } = ENTRIES[event];
  await tx.db.execute(sql`
    insert into ledger_entries (event, debit, credit, amount, effective_on, subject, file_id, recorded_at)
    select ${event}, ${debit}, ${credit}, amount, effective_on::date, subject, file_id::bigint, ${instant(tx.clock.now())}
    from (${amounts}) amounts (amount, effective_on, subject, file_id) where amount > 0`);
}

/** The day's journal for the unit's general ledger, and the suspense equation that comes of the same entries. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Day } from '@/lib/base/day';
import { sum, toDecimal, type Cents } from '@/lib/base/money';
import { formatCsv } from '@/lib/formats/csv/write';
import { bytesSource } from '@/lib/formats/source';
import type { Tx } from '../context';
import { createFile, fillFile } from '../files/store';
import { HELD, type Account } from '../payments/transitions';
import { entriesNotIn, ENTRY_SET } from './entry-sets';

interface Movement {
  effectiveOn: Day;
  event: string;
  debit: Account;
  credit: Account;
  amount: Cents;
}

const HEADINGS = ['journal_date', 'entry', 'effective_date', 'event', 'account', 'debit', 'credit'];

/** In the equation, suspense is all the support that we hold and the state does not: identified or not. */
const SUSPENSE: Account[] = ['waiting', 'suspense'];

/** What came into suspense from these accounts, less what went out to them. */
function netFrom(...others: Account[]): SQL {
  return sql`coalesce(sum(case
    when credit in ${SUSPENSE} and debit in ${others} then amount when debit in ${SUSPENSE} and credit in ${others} then -amount end), 0)`;
}

/** Takes every entry that no earlier day took. One statement, so that the lines are counted as those entries left them. */
function closeLedger(tx: Tx, date: Day): Promise<Movement[]> {
  return rows(
    tx.db,
    sql`
      with fresh as (${entriesNotIn(sql`ledger_days`)}), closed as (
        insert into ledger_days (date, entries, opening, received, posted, reversed, closing)
        select ${date}, ${ENTRY_SET}, coalesce((select closing from ledger_days order by date desc limit 1), 0),
          ${netFrom('bank', 'cards')}, -${netFrom('posted')}, -${netFrom('recoupment', 'refunds')},
          (select coalesce(sum(l.amount), 0) from payment_lines l where l.posting in ${HELD})
        from fresh
      )
      select effective_on, event, debit, credit, sum(amount)::bigint as amount from fresh group by 1, 2, 3, 4 order by 1, min(id)`,
  );
}

/** Each entry is a debit row and a credit row of one amount, so the file and every part of it balance. */
export async function makeJournalFile(tx: Tx, date: Day): Promise<void> {
  const movements = await closeLedger(tx, date);
  if (movements.length === 0) return;
  const lines = movements.flatMap(({ effectiveOn, event, debit, credit, amount }, index) => {
    const entry = [date, String(index + 1), effectiveOn, event];
    return [
      [...entry, debit, toDecimal(amount), '0.00'],
      [...entry, credit, '0.00', toDecimal(amount)],
    ];
  });
  const totals = { records: lines.length, total: sum(movements.map(({ amount }) => amount)) };
  await fillFile(
    tx,
    await createFile(tx, 'journal', date),
    totals,
    bytesSource(formatCsv([HEADINGS, ...lines])).open(),
  );
}

/** The simulated bank takes our checks files as positive pay. Each check is cashed a week on, unless it is stopped. */
import { parse } from 'csv-parse/sync';
import { buffer } from 'node:stream/consumers';
import { bankingDays } from '@/lib/base/calendar';
import { day, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { cents, parseDollars, toDecimal, type Cents } from '@/lib/base/money';
import { formatCsv } from '@/lib/formats/csv/write';
import { leaveFile, type Outside, type ReceivedFile } from '../counterpart';

export const checkTables = `
  create table if not exists sandbox.bank_checks (
    number bigint primary key, case_number text not null, amount integer not null, paid_on date not null, sent_in text);`;

/** A check for this much is lost in the mail. */
export const LOST_AMOUNT = cents(1414);
const CASHED_AFTER = 5;

type Row = Record<'record' | 'check_number' | 'issue_date' | 'amount' | 'case_number', string>;

export async function takeChecks({ sql }: Outside, file: ReceivedFile): Promise<void> {
  for (const row of parse<Row>(await buffer(file.source.open()), { columns: true })) {
    if (row.record === 'stop' || row.record === 'void') {
      await sql`delete from sandbox.bank_checks where number = ${row.check_number} and sent_in is null`;
    } else if (row.record === 'issue' || row.record === 'manual') {
      const amount = must(parseDollars(row.amount), "a check's amount");
      if (amount === LOST_AMOUNT) continue;
      const paidOn = bankingDays.add(day(row.issue_date), CASHED_AFTER);
      await sql`
        insert into sandbox.bank_checks values (${row.check_number}, ${row.case_number}, ${amount}, ${paidOn}) on conflict do nothing`;
    }
  }
}

export async function sendPaidChecks(outside: Outside, date: Day): Promise<void> {
  const paid = await outside.sql<{ number: string; amount: Cents; paid: string }[]>`
    select number::text, amount, paid_on::text as paid from sandbox.bank_checks where sent_in is null and paid_on <= ${date} order by 1`;
  if (paid.length === 0) return;
  const name = `paid-checks-${date}-${paid[0]?.number}.csv`;
  const rows = paid.map((check) => [check.number, toDecimal(check.amount), check.paid]);
  await leaveFile(outside, 'bank', name, formatCsv([['check_number', 'amount', 'paid_date'], ...rows]));
  await outside.sql`update sandbox.bank_checks set sent_in = ${name} where number::text = any(${paid.map((check) => check.number)})`;
}

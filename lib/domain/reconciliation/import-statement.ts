/** The bank's statement. It changes no payment: its transactions wait to be matched with our own. */
import { sql } from 'drizzle-orm';
import { staging } from '@/db/staging';
import { CHECK_PAID, readBai2, type StatementItem } from '@/lib/formats/bai2/read';
import type { Problem } from '@/lib/formats/reading';
import { quote } from '@/lib/formats/text/problems';
import { today } from '../business-days';
import { problemsFrom, type Importer } from '../files/importer';

const unpadded = (number: string): string => number.replace(/[\s-]/g, '').replace(/^0+/, '');

function describe({ transaction }: StatementItem): string | null {
  if (!transaction) return null;
  const { typeCode, customerReference, bankReference, text } = transaction;
  const said = [text, customerReference, bankReference].filter(Boolean).map(quote);
  return [`type ${typeCode}`, ...said].join(', ');
}

/** A reference of nine digits could be an SSN, and is kept only for a check. */
function referenceOf({ transaction }: StatementItem): string | null {
  if (!transaction) return null;
  const given = transaction.customerReference || transaction.bankReference;
  return (transaction.typeCode === CHECK_PAID || /^\d{15}$/.test(given) ? unpadded(given) : '') || null;
}

const DAYS = sql`(
  select min(line) as line, date, min(opening) as opening, min(closing) as closing, count(*) - count(amount) as copies,
    coalesce(sum(amount) filter (where amount > 0), 0) as credits, coalesce(-sum(amount) filter (where amount < 0), 0) as debits
  from staged_statement group by date) d`;

export const statementImporter: Importer<StatementItem> = {
  read: readBai2,
  async begin(tx) {
    const staged = await staging<StatementItem>(tx.db, 'staged_statement', {
      line: ['integer', (item) => item.line],
      date: ['date', (item) => item.head.date],
      opening: ['bigint', (item) => item.head.opening],
      closing: ['bigint', (item) => item.head.closing],
      amount: ['bigint', (item) => item.transaction?.amount ?? null],
      kind: ['text', (item) => (item.transaction?.typeCode === CHECK_PAID ? 'check' : 'other')],
      reference: ['text', referenceOf],
      description: ['text', describe],
    });
    const isOurs = ({ head }: StatementItem): boolean =>
      unpadded(head.accountNumber) === unpadded(tx.policy.bank.receivingAccount);
    let firstOther: StatementItem | undefined;
    let hasOurs = false;

    return {
      async stage(items) {
        firstOther ??= items.find((item) => !isOurs(item));
        hasOurs ||= items.some(isOurs);
        await staged.add(items.filter(isOurs));
      },
      async check() {
        const others: Problem[] = [];
        if (firstOther) {
          const message = hasOurs
            ? "This account is not the unit's, and is passed over."
            : "The unit's account is not in this statement. Check bank.receivingAccount, or ask the bank for the right file.";
          others.push({
            severity: hasOurs ? 'warning' : 'error',
            line: firstOther.line,
            field: 'account number',
            message,
          });
        }
        const faults = sql`
          select * from (
            select d.line, case
              when d.date > ${today(tx)} then 'The statement is for ' || d.date || ', which has not come. Check the clock, or ask the bank.'
              when d.copies > 1 then 'The file reports ' || d.date || ' twice. Ask the bank for one final statement.'
              when s.date is not null and (s.opening, s.credits, s.debits, s.closing) is distinct from (d.opening, d.credits, d.debits, d.closing)
                then 'A different statement for ' || d.date || ' is already loaded. Ask the bank to put its correction in the next one.'
              end as message
            from ${DAYS} left join bank_statements s using (date)) checked where message is not null`;
        const repeated = sql`
          select d.line, d.date || ' came in an earlier file, and is not loaded again.' as message
          from ${DAYS} join bank_statements s using (date)`;
        const errors = await problemsFrom(tx, 'error', 'as-of date', faults);
        return [...others, ...(errors.length > 0 ? errors : await problemsFrom(tx, 'warning', 'as-of date', repeated))];
      },
      async apply(_actor, fileId) {
        await tx.db.execute(sql`
          with added as (
            insert into bank_statements (date, file_id, opening, credits, debits, closing)
            select date, ${fileId}, opening, credits, debits, closing from ${DAYS} on conflict do nothing returning date
          )
          insert into cash_items (key, account, ours, kind, "on", amount, reference, description)
          select ${`statement:${fileId}:`} || line, 'bank', false, kind, date, amount, reference, description
          from staged_statement join added using (date) where amount <> 0 order by line`);
      },
    };
  },
};

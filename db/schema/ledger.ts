import { sql } from 'drizzle-orm';
import { check, index, pgTable, text } from 'drizzle-orm/pg-core';
import { code, day, id, moment, money, oneOf, reference } from './columns';
import { outboundFiles } from './files';
import { payments, reversals } from './payments';

export const ACCOUNTS = [
  /** Cash at the unit's bank. */
  'bank',
  /** Card charges that the processor holds for us. */
  'cards',
  /** Support that is identified, and waits for a posting file. */
  'waiting',
  /** Support that is in research, or that the state rejected. */
  'suspense',
  /** Support that the state has been told of. */
  'posted',
  /** Money that has gone back to its payer, and has not yet been taken off a line. */
  'recoupment',
  /** Support that is approved for refund, and has not yet left. */
  'refunds',
  'fees',
  /** Fees that other states kept out of support with which parents were credited. */
  'cost-recovery',
  /** What the card processor has charged us. */
  'processing',
  /** Support that the state has ordered paid, and that has not left the bank: held deposits and uncashed checks. */
  'payable',
  /** What the state has ordered paid out, whether or not the money came through us. It stands against `posted`. */
  'disbursed',
] as const;

/** Append-only. A row holds both sides of an entry, so the ledger cannot be out of balance. */
export const ledgerEntries = pgTable(
  'ledger_entries',
  {
    id: id(),
    event: text().notNull(),
    debit: text({ enum: ACCOUNTS }).notNull(),
    credit: text({ enum: ACCOUNTS }).notNull(),
    amount: money().notNull(),
    /** When it happened, which may be before we learned of it. */
    effectiveOn: day().notNull(),
    recordedAt: moment().notNull(),
    paymentId: reference().references(() => payments.id),
    /** A posting or returns file moves all its money in one entry. */
    fileId: reference().references(() => outboundFiles.id),
    /** For a cause that is neither: `disbursement:12`, or `payout:` and the processor's id. */
    subject: code(),
    reversalId: reference().references(() => reversals.id),
  },
  (t) => [
    index().on(t.paymentId),
    check('ledger_entries_debit', oneOf(t.debit)),
    check('ledger_entries_credit', oneOf(t.credit)),
    check('ledger_entries_two_sides', sql`${t.debit} <> ${t.credit} and ${t.amount} > 0`),
    check('ledger_entries_cause', sql`num_nonnulls(${t.paymentId}, ${t.fileId}, ${t.subject}) = 1`),
  ],
);

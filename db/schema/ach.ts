import { sql } from 'drizzle-orm';
import { check, index, pgSequence, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { bankAccounts } from './bank-accounts';
import { bytes, code, day, id, money, reference } from './columns';
import { depositEnrollments } from './deposits';
import { payouts } from './disbursements';
import { outboundFiles } from './files';
import { payments } from './payments';

/** A trace has seven digits of ours, so they do come round again: returns also match on amount and account. */
export const traceNumbers = pgSequence('trace_numbers', { maxValue: 9_999_999, cycle: true });

/** A debit, deposit, refund, prenote or micro-entry that we send to the bank. */
export const achEntries = pgTable(
  'ach_entries',
  {
    id: id(),
    /** The account is a payer's, a receiving parent's, or another state's: one of these three. */
    bankAccountId: reference().references(() => bankAccounts.id),
    enrollmentId: reference().references(() => depositEnrollments.id),
    stateFips: code(),
    payoutId: reference()
      .unique('ach_entries_payout')
      .references(() => payouts.id),
    /** For a payout: the disbursement's number. */
    idNumber: code(),
    /** For a debit. */
    paymentId: reference()
      .unique('ach_entries_payment')
      .references(() => payments.id),
    secCode: text({ enum: ['WEB', 'TEL', 'CCD', 'PPD'] }).notNull(),
    description: text({ enum: ['CHILD SUPP', 'RETRY PYMT', 'ACCTVERIFY', 'REFUND'] }).notNull(),
    direction: text({ enum: ['debit', 'credit'] })
      .notNull()
      .default('debit'),
    amount: money().notNull(),
    /** The first day whose file may take it. Null once the entry has been called off. */
    sendOn: day(),

    fileId: reference().references(() => outboundFiles.id),
    trace: code(),
    effectiveOn: day(),
    /** The account as it was sent, which a later notice of change does not alter. */
    numberHash: bytes(),

    returnCode: code(),
    returnedOn: day(),
    changeCode: code(),
  },
  (t) => [
    index('ach_entries_queued')
      .on(t.sendOn)
      .where(sql`${t.fileId} is null`),
    index().on(t.trace),
    index().on(t.fileId),
    index().on(t.effectiveOn),
    uniqueIndex('ach_entries_one_prenote')
      .on(t.bankAccountId)
      .where(sql`${t.paymentId} is null and ${t.amount} = 0`),
    uniqueIndex('ach_entries_one_deposit_prenote')
      .on(t.enrollmentId)
      .where(sql`${t.enrollmentId} is not null and ${t.payoutId} is null`),
    index('ach_entries_micro')
      .on(t.bankAccountId)
      .where(sql`${t.description} = 'ACCTVERIFY'`),
    check('ach_entries_account', sql`num_nonnulls(${t.bankAccountId}, ${t.enrollmentId}, ${t.stateFips}) = 1`),
    check(
      'ach_entries_prenote',
      sql`(${t.paymentId} is null and ${t.payoutId} is null) = (${t.amount} = 0 or ${t.description} in ('ACCTVERIFY', 'REFUND'))`,
    ),
    check(
      'ach_entries_credit',
      sql`(${t.direction} = 'credit') = (${t.bankAccountId} is null or ${t.description} = 'REFUND')
        or (${t.description} = 'ACCTVERIFY' and ${t.amount} < 100)`,
    ),
    check('ach_entries_sent', sql`num_nulls(${t.fileId}, ${t.trace}, ${t.effectiveOn}, ${t.numberHash}) in (0, 4)`),
  ],
);

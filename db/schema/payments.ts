import { sql } from 'drizzle-orm';
import {
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  text,
  uniqueIndex,
  uuid,
  type AnyPgColumn,
} from 'drizzle-orm/pg-core';
import { LANGUAGES } from '@/lib/base/language';
import { ZERO, type Cents } from '@/lib/base/money';
import { bankAccounts } from './bank-accounts';
import { blocks } from './blocks';
import { orders, people } from './cases';
import { bytes, code, day, id, moment, money, oneOf, reference } from './columns';
import { inboundFiles, outboundFiles } from './files';
import { remittanceRows } from './remittances';
import { savedCards } from './saved-cards';

/** One movement of money, by any channel. */
export const payments = pgTable(
  'payments',
  {
    id: id(),
    confirmation: code()
      .notNull()
      .unique()
      .default(sql`next_confirmation()`),
    idempotencyKey: code().notNull().unique('payments_once'),
    channel: text({ enum: ['web', 'guest', 'phone', 'agent', 'autopay', 'bank', 'lockbox'] }).notNull(),
    method: text({ enum: ['card', 'debit', 'credit', 'check', 'money-order', 'cash'] }).notNull(),
    collection: text({ enum: ['pending', 'unknown', 'submitted', 'received', 'failed', 'cancelled', 'returned'] })
      .notNull()
      .default('pending'),
    /** The support, which the lines add up to. */
    amount: money().notNull(),
    fee: money().notNull(),
    /** The part of `amount` that a sending state kept as its fee. The parent is credited with it, but it never came. */
    costRecovery: money().notNull().default(ZERO),
    createdAt: moment().notNull(),
    /** The day that an ACH entry is due to settle, or that a check was taken. */
    settlesOn: day(),
    collectedOn: day(),
    /** Why it failed, was cancelled or came back: a Nacha code, or a word of ours. */
    reason: text(),
    endedOn: day(),

    /** The parent who made it here. */
    personId: code().references(() => people.id),
    language: text({ enum: LANGUAGES }),
    bankAccountId: reference().references(() => bankAccounts.id),
    /** The words that the payer agreed to, at `createdAt`. */
    authorization: text(),
    /** For a debit presented again: the first one, and which retry this is. */
    originalId: reference().references((): AnyPgColumn => payments.id),
    retry: integer().notNull().default(0),

    senderName: text().notNull(),
    /** Tells one sender of credits or checks from another, for matching rules and reversals. */
    senderKey: code(),
    fein: code(),
    /** A check's number, or an incoming entry's trace. */
    instrumentNumber: code(),
    fileId: reference().references(() => inboundFiles.id),
    /** Equal for a bank entry that is listed again in another file. */
    entryHash: bytes(),
    /** The record as it came, encrypted. */
    record: bytes(),
  },
  (t) => [
    index('payments_person')
      .on(t.personId, t.id)
      .where(sql`${t.personId} is not null`),
    index('payments_open')
      .on(t.collection, t.settlesOn)
      .where(sql`${t.collection} in ('pending', 'unknown', 'submitted', 'returned')`),
    index('payments_sender')
      .on(t.senderKey, t.settlesOn)
      .where(sql`${t.senderKey} is not null`),
    index('payments_employer')
      .on(t.fein, t.settlesOn)
      .where(sql`${t.fein} is not null`),
    index('payments_check')
      .on(t.instrumentNumber)
      .where(sql`${t.method} in ('check', 'money-order')`),
    index('payments_entry')
      .on(t.entryHash)
      .where(sql`${t.entryHash} is not null`),
    uniqueIndex('payments_retried_once')
      .on(t.originalId, t.retry)
      .where(sql`${t.originalId} is not null and ${t.collection} <> 'cancelled'`),
    check('payments_collection', oneOf(t.collection)),
    check('payments_amounts', sql`${t.costRecovery} between 0 and ${t.amount} and ${t.fee} >= 0`),
    check('payments_collected', sql`(${t.collection} in ('received', 'returned')) = (${t.collectedOn} is not null)`),
    check('payments_authorized', sql`${t.method} <> 'debit' or num_nulls(${t.authorization}, ${t.bankAccountId}) = 0`),
    check('payments_retries', sql`${t.retry} between 0 and 2 and (${t.retry} = 0) = (${t.originalId} is null)`),
  ],
);

/** Which order each cent of a payment is for. A line's id is its tracking number. */
export const paymentLines = pgTable(
  'payment_lines',
  {
    id: id(),
    paymentId: reference()
      .notNull()
      .references(() => payments.id),
    orderId: reference().references(() => orders.id),
    /** Who was the order's payer when the line was given to it. */
    payerId: code(),
    amount: money().notNull(),
    /** Its share of the payment's. */
    costRecovery: money().notNull().default(ZERO),
    source: text({ enum: ['parent', 'employer', 'other-state', 'other-state-offset', 'other'] }).notNull(),
    posting: text({
      enum: [
        'expected',
        'research',
        'waiting',
        'sent',
        'acknowledged',
        'rejected',
        'withdrawn',
        'recalled',
        'refunding',
        'refunded',
        'replaced',
      ],
    })
      .notNull()
      .default('expected'),
    /** Why the line is in research. */
    doubt: text({
      enum: [
        'no-remittance',
        'unreadable',
        'does-not-add-up',
        'unknown-case',
        'wrong-person',
        'order-closed',
        'order-uncertain',
        'possible-duplicate',
        'unproved',
        'repeated-entry',
        'partly-reversed',
        'blocked',
        'refund-failed',
      ],
    }),
    /** The first day whose posting file may take it. */
    readyOn: day(),
    /** One column, so that no line can be in two posting files. */
    postingFileId: reference().references(() => outboundFiles.id),
    returnsFileId: reference().references(() => outboundFiles.id),
    answeredOn: day(),
    receiptNumber: code(),
    rejection: code(),
    replacesId: reference().references((): AnyPgColumn => paymentLines.id),
    /** The posting instruction that has been applied to it, or to the line that it replaces. */
    blockId: reference().references(() => blocks.id),

    /** The row of an employer's remittance that it pays. */
    rowId: reference().references((): AnyPgColumn => remittanceRows.id),
    tpn: code(),
    payDate: day(),
    medical: boolean().notNull().default(false),
    terminated: boolean().notNull().default(false),
    lumpSum: boolean().notNull().default(false),
    noPay: boolean().notNull().default(false),

    /** What the sender said, for a credit or a check. */
    claimedCase: code(),
    claimedSsn: bytes(),
    claimedSsnHash: bytes(),
    claimedName: code(),
    /** Another state's FIPS code, and its own number for the case. */
    senderFips: code(),
    senderCase: code(),
    /** A keyed hash of the whole DED segment. */
    deductionHash: bytes(),
  },
  (t) => [
    index().on(t.paymentId),
    index('payment_lines_payer')
      .on(t.payerId, t.id)
      .where(sql`${t.payerId} is not null`),
    index('payment_lines_unposted')
      .on(t.posting, t.readyOn)
      .where(sql`${t.posting} in ('research', 'waiting', 'rejected')`),
    index('payment_lines_file')
      .on(t.postingFileId)
      .where(sql`${t.postingFileId} is not null`),
    index('payment_lines_unanswered')
      .on(t.postingFileId)
      .where(sql`${t.posting} = 'sent'`),
    index('payment_lines_deduction')
      .on(t.deductionHash)
      .where(sql`${t.deductionHash} is not null`),
    index('payment_lines_row')
      .on(t.rowId)
      .where(sql`${t.rowId} is not null`),
    uniqueIndex('payment_lines_row_paid_once')
      .on(t.rowId)
      .where(sql`${t.rowId} is not null and ${t.replacesId} is null`),
    check('payment_lines_posting', oneOf(t.posting)),
    check('payment_lines_amount', sql`${t.costRecovery} between 0 and ${t.amount}`),
    check('payment_lines_payer', sql`(${t.orderId} is null) = (${t.payerId} is null)`),
    check(
      'payment_lines_ready',
      sql`${t.posting} <> 'waiting' or (${t.readyOn} is not null and ${t.postingFileId} is null)`,
    ),
    check(
      'payment_lines_filed',
      sql`${t.posting} not in ('sent', 'acknowledged', 'rejected', 'recalled') or ${t.postingFileId} is not null`,
    ),
  ],
);

/** Append-only. */
export const paymentEvents = pgTable(
  'payment_events',
  {
    id: id(),
    paymentId: reference()
      .notNull()
      .references(() => payments.id),
    event: text().notNull(),
    at: moment().notNull(),
    actor: text().notNull(),
  },
  (t) => [index().on(t.paymentId)],
);

/** What a parent has asked for and not yet confirmed. Never changed, and its id is the payment's idempotency key. */
export const paymentDrafts = pgTable('payment_drafts', {
  id: uuid().primaryKey().defaultRandom(),
  personId: code()
    .notNull()
    .references(() => people.id),
  lines: jsonb().$type<{ orderId: number; amount: Cents }[]>().notNull(),
  channel: text({ enum: ['web', 'phone', 'agent'] })
    .notNull()
    .default('web'),
  method: text({ enum: ['card', 'debit'] }).notNull(),
  /** Null on a debit whose account is still to be typed. */
  bankAccountId: reference().references(() => bankAccounts.id),
  /** Null on a card payment that goes through the card page. */
  savedCardId: reference().references(() => savedCards.id),
  /** When the parent opened the first page. */
  begunAt: moment().notNull(),
});

/** Money that went back after we had it: a returned debit, a sender's reversal, a refund or a dispute. */
export const reversals = pgTable(
  'reversals',
  {
    id: id(),
    key: code().notNull().unique(),
    paymentId: reference()
      .notNull()
      .references(() => payments.id),
    reason: text().notNull(),
    amount: money().notNull(),
    fee: money().notNull(),
    /** The part of `amount` that never came, and so did not go back. */
    costRecovery: money().notNull().default(ZERO),
    on: day().notNull(),
    restoredOn: day(),
  },
  (t) => [
    index().on(t.paymentId),
    index().on(t.on),
    check('reversals_amounts', sql`${t.amount} >= 0 and ${t.fee} >= 0`),
  ],
);

import { sql } from 'drizzle-orm';
import { boolean, check, customType, index, pgTable, text } from 'drizzle-orm/pg-core';
import { code, day, id, moment, money, reference } from './columns';
import { closedDays, inboundFiles } from './files';

/** Ids of ledger entries. They commit out of order, so "up to this id" would lose some. */
const entryIds = customType<{ data: string }>({ dataType: () => 'int8multirange' });

/** A closed day's share of the ledger, which is its journal, and its suspense equation. */
export const ledgerDays = pgTable('ledger_days', {
  date: day()
    .primaryKey()
    .references(() => closedDays.date),
  entries: entryIds().notNull(),
  /** These two are counted from the lines, and the three between them from the ledger. */
  opening: money().notNull(),
  closing: money().notNull(),
  received: money().notNull(),
  posted: money().notNull(),
  reversed: money().notNull(),
});

/** One day of the unit's account, as the bank tells it. A bank need not give the balances. */
export const bankStatements = pgTable('bank_statements', {
  date: day().primaryKey(),
  fileId: reference()
    .notNull()
    .references(() => inboundFiles.id),
  opening: money(),
  credits: money().notNull(),
  debits: money().notNull(),
  closing: money(),
});

export const cardPayouts = pgTable('card_payouts', {
  id: code().primaryKey(),
  arrivedOn: day().notNull(),
  /** Charges, less refunds and disputes. */
  gross: money().notNull(),
  fees: money().notNull(),
  net: money().notNull(),
});

/** A movement of cash, as our records have it or as the bank or the card processor does. Each must meet its like. */
export const cashItems = pgTable(
  'cash_items',
  {
    id: id(),
    key: code().notNull().unique(),
    account: text({ enum: ['bank', 'cards'] }).notNull(),
    ours: boolean().notNull(),
    kind: text({
      enum: ['credit', 'reversal', 'lockbox', 'batch', 'return', 'payout', 'check', 'refund-check', 'card', 'other'],
    }).notNull(),
    on: day().notNull(),
    /** Positive when money comes to the unit. */
    amount: money().notNull(),
    /** A trace, a check's number or a charge's id, without leading zeros. */
    reference: code(),
    /** Items of one kind and day with the same `lot` may be a single sum on a statement. */
    lot: code(),
    description: text().notNull(),
    paymentId: reference(),
    /** The statement's item, on both sides of a match. */
    matchId: reference(),
  },
  (t) => [
    index('cash_items_open')
      .on(t.ours, t.on)
      .where(sql`${t.matchId} is null`),
    check('cash_items_amount', sql`${t.amount} <> 0`),
  ],
);

export const reconciliations = pgTable('reconciliations', {
  id: id(),
  at: moment().notNull(),
  actor: text().notNull(),
  /** The latest closed day and statement when it ran. */
  closedThrough: day(),
  statementThrough: day(),
  processorAnswered: boolean().notNull(),
  /** Those that it made cash items of. */
  entries: entryIds().notNull(),
});

import { pgTable, text } from 'drizzle-orm/pg-core';
import { bytes, code, moment } from './columns';

/** Where another state's disbursement unit is paid. A row is written only by an approval. */
export const stateAccounts = pgTable('state_accounts', {
  /** The state's two digits. */
  fips: code().primaryKey(),
  holderName: text().notNull(),
  type: text({ enum: ['checking', 'savings'] }).notNull(),
  routingNumber: code().notNull(),
  number: bytes().notNull(),
  numberHash: bytes().notNull(),
  lastFour: code().notNull(),
  approvedBy: text().notNull(),
  approvedAt: moment().notNull(),
  /** The bank sent a credit back. Nothing more goes until the details are approved again. */
  returnCode: code(),
});

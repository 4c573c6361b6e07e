import { sql } from 'drizzle-orm';
import { check, index, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import type { Cents } from '@/lib/base/money';
import { achEntries } from './ach';
import { code, day, id, money, oneOf, reference } from './columns';
import { outboundFiles } from './files';
import { paymentLines } from './payments';

/** An approved change to a posted line, which waits for the next returns file. */
export const corrections = pgTable(
  'corrections',
  {
    lineId: reference()
      .primaryKey()
      .references(() => paymentLines.id),
    /** Where the money is posted again. The rest of the line is refunded. */
    shares: jsonb().$type<{ orderId: number | null; amount: Cents }[]>().notNull(),
    reason: text({ enum: ['MISAPPLIED', 'REFUND'] }).notNull(),
    approvedOn: day().notNull(),
    doneOn: day(),
  },
  (t) => [
    index('corrections_waiting')
      .on(t.lineId)
      .where(sql`${t.doneOn} is null`),
  ],
);

/** The paying back of one line. */
export const refunds = pgTable(
  'refunds',
  {
    id: id(),
    /** The key of its reversal, and for a card its idempotency key at the processor. */
    key: code().notNull().unique(),
    lineId: reference()
      .notNull()
      .references(() => paymentLines.id),
    method: text({ enum: ['card', 'ach', 'check'] }).notNull(),
    /** The cash: the line, less any fee that another state kept. */
    amount: money().notNull(),
    state: text({ enum: ['owed', 'paid', 'failed'] })
      .notNull()
      .default('owed'),
    achEntryId: reference().references(() => achEntries.id),
    checkNumber: code().unique('refunds_check'),
    /** The `checks` file that told the bank of the check. */
    checksFileId: reference().references(() => outboundFiles.id),
    approvedOn: day().notNull(),
  },
  (t) => [
    uniqueIndex('refunds_once')
      .on(t.lineId)
      .where(sql`${t.state} <> 'failed'`),
    index('refunds_owed')
      .on(t.id)
      .where(sql`${t.state} = 'owed'`),
    check('refunds_state', oneOf(t.state)),
    check('refunds_amount', sql`${t.amount} > 0`),
    check('refunds_entry', sql`(${t.method} = 'ach') = (${t.achEntryId} is not null)`),
  ],
);

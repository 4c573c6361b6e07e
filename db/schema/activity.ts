import { sql } from 'drizzle-orm';
import { check, index, pgTable, text } from 'drizzle-orm/pg-core';
import { HOLD_CATEGORIES } from '@/lib/base/settings/hold-codes';
import { code, day, id, money, oneOf } from './columns';

/** What the state reports. It is outside our books, and has no column for a source or a hold code. */
export const stateActivity = pgTable(
  'state_activity',
  {
    id: id(),
    reference: code().notNull().unique(),
    caseNumber: code().notNull(),
    orderNumber: code().notNull(),
    /** The order's parties when it was reported. Null until a cases file has the order. */
    payerId: code(),
    payeeId: code(),
    date: day().notNull(),
    kind: text({ enum: ['receipt', 'hold', 'release', 'adjustment'] }).notNull(),
    amount: money().notNull(),
    holdCategory: text({ enum: HOLD_CATEGORIES }),
    expectedRelease: day(),
    /** Another row's reference, or the state's receipt number for one of our lines. */
    refersTo: code(),
  },
  (t) => [
    index().on(t.payerId),
    index().on(t.payeeId),
    check('state_activity_kind', oneOf(t.kind)),
    check('state_activity_category', oneOf(t.holdCategory)),
    check('state_activity_amount', sql`${t.amount} >= 0 or ${t.kind} = 'adjustment'`),
  ],
);

import { sql } from 'drizzle-orm';
import { check, index, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { orders, people } from './cases';
import { bytes, code, id, moment, oneOf, reference } from './columns';

/** A block or a posting instruction, on one bank account, payer or case. A lifted one is kept. */
export const blocks = pgTable(
  'blocks',
  {
    id: id(),
    effect: text({ enum: ['block', 'hold', 'post-to'] }).notNull(),
    personId: code().references(() => people.id),
    caseNumber: code(),
    routingNumber: code(),
    numberHash: bytes(),
    /** What it is on, in words for staff. */
    label: text().notNull(),
    /** For `post-to`. */
    orderId: reference().references(() => orders.id),
    reason: text().notNull(),
    placedBy: text().notNull(),
    placedAt: moment().notNull(),
    liftedBy: text(),
    liftedAt: moment(),
  },
  (t) => [
    uniqueIndex('blocks_once')
      .on(
        sql`coalesce('p' || ${t.personId}, 'c' || ${t.caseNumber}, ${t.routingNumber} || encode(${t.numberHash}, 'hex'))`,
        t.effect,
      )
      .where(sql`${t.liftedAt} is null`),
    index().on(t.personId),
    index().on(t.caseNumber),
    index().on(t.numberHash),
    check('blocks_effect', oneOf(t.effect)),
    check('blocks_target', sql`num_nonnulls(${t.personId}, ${t.caseNumber}, ${t.numberHash}) = 1`),
    check('blocks_order', sql`(${t.effect} = 'post-to') = (${t.orderId} is not null)`),
  ],
);

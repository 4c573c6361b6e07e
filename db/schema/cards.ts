import { jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { code, moment, reference } from './columns';
import { payments } from './payments';
import { savedCards } from './saved-cards';

/** A card payment's dealings with the processor: a hosted page, or the charge of a saved or keyed card. */
export const cardCheckouts = pgTable('card_checkouts', {
  paymentId: reference()
    .primaryKey()
    .references(() => payments.id),
  /** Kept whole, with its idempotency key, since a repeat must match it exactly. */
  request: jsonb().notNull(),
  savedCardId: reference().references(() => savedCards.id),
  checkoutId: code().unique('card_checkouts_checkout'),
  chargeId: code().unique('card_checkouts_charge'),
  brand: text(),
  funding: text(),
  lastFour: code(),
});

export const cardEvents = pgTable('card_events', {
  id: code().primaryKey(),
  type: text().notNull(),
  receivedAt: moment().notNull(),
});

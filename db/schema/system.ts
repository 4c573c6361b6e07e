import { sql } from 'drizzle-orm';
import { boolean, check, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { STATE_FORMAT_NAMES } from '@/lib/base/settings/state-format';
import { bytes, moment } from './columns';

/** One row, which lets a database refuse the wrong mode or the wrong keys. */
export const installation = pgTable(
  'installation',
  {
    id: boolean().primaryKey().default(true),
    mode: text({ enum: ['sandbox', 'live'] }).notNull(),
    sealedProof: bytes().notNull(),
    lookupProof: bytes().notNull(),
    /** That with which a server last started. Null until one has. */
    stateFormat: text({ enum: STATE_FORMAT_NAMES }),
  },
  (t) => [check('installation_one_row', sql`${t.id}`)],
);

/** The shape that rate-limiter-flexible asks for. */
export const rateLimits = pgTable('rate_limits', {
  key: text().primaryKey(),
  points: integer().notNull(),
  expire: moment(),
});

import { index, pgTable, text } from 'drizzle-orm/pg-core';
import { code, id, moment } from './columns';

/** Append-only. */
export const auditEntries = pgTable(
  'audit_entries',
  {
    id: id(),
    at: moment().notNull(),
    actor: code().notNull(),
    action: code().notNull(),
    personId: code(),
    /** Never a secret, an SSN or an account number. */
    detail: text().notNull(),
  },
  (t) => [index().on(t.personId, t.id), index().on(t.actor, t.id), index().on(t.action, t.id), index().on(t.at)],
);

import { sql } from 'drizzle-orm';
import { check, index, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { ROLES } from '@/lib/base/roles';
import { people } from './cases';
import { code, id, moment, reference } from './columns';
import { users } from './identity';

/** Never deleted, since the history names them. */
export const staffMembers = pgTable(
  'staff_members',
  {
    userId: reference()
      .primaryKey()
      .references(() => users.id),
    roles: text({ enum: ROLES }).array().notNull(),
    county: code(),
    /** Where calls ring, in E.164 form. */
    phone: code(),
    disabledAt: moment(),
  },
  (t) => [
    // A second role would carry a county worker past their county.
    check(
      'staff_members_county',
      sql`case when 'county-worker' = any(${t.roles}) then ${t.county} is not null and cardinality(${t.roles}) = 1 else ${t.county} is null end`,
    ),
  ],
);

/** What lets a member of staff at one person's records for a while. Its times are real, as a session's are. */
export const personGrants = pgTable(
  'person_grants',
  {
    userId: reference()
      .notNull()
      .references(() => staffMembers.userId),
    personId: code()
      .notNull()
      .references(() => people.id),
    /** `pin` and `code` are how a caller was verified, and `review` is reading with no caller. */
    kind: text({ enum: ['pin', 'code', 'review', 'unmask'] }).notNull(),
    expiresAt: moment().notNull(),
  },
  (t) => [primaryKey({ columns: [t.userId, t.personId, t.kind] })],
);

export const personNotes = pgTable(
  'person_notes',
  {
    id: id(),
    personId: code()
      .notNull()
      .references(() => people.id),
    at: moment().notNull(),
    author: text().notNull(),
    text: text().notNull(),
  },
  (t) => [index().on(t.personId, t.id)],
);

import { sql } from 'drizzle-orm';
import { check, pgTable, text } from 'drizzle-orm/pg-core';
import { ROLES } from '@/lib/base/roles';
import { code, moment, reference } from './columns';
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

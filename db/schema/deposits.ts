import { sql } from 'drizzle-orm';
import { boolean, check, index, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { LANGUAGES } from '@/lib/base/language';
import { people } from './cases';
import { bytes, code, day, id, moment, oneOf, reference } from './columns';
import { outboundFiles } from './files';

/** An account to which a parent's support is to go. A change is a new row, so every authorization is kept. */
export const depositEnrollments = pgTable(
  'deposit_enrollments',
  {
    id: id(),
    personId: code()
      .notNull()
      .references(() => people.id),
    state: text({
      enum: [
        // Typed, and not yet authorized.
        'draft',
        // Waits for its prenote, a cooling period or a supervisor.
        'pending',
        'active',
        // The bank sent back its prenote or a deposit.
        'rejected',
        // The bank says that the holder has died.
        'deceased',
        'declined',
        'frozen',
        'cancelled',
        'expired',
        'replaced',
        'stopped',
      ],
    }).notNull(),
    holderName: text().notNull(),
    type: text({ enum: ['checking', 'savings'] }).notNull(),
    routingNumber: code().notNull(),
    /** Null once it has been purged. */
    number: bytes(),
    numberHash: bytes(),
    lastFour: code().notNull(),
    begunOn: day().notNull(),

    channel: text({ enum: ['web', 'phone', 'agent'] }),
    language: text({ enum: LANGUAGES }),
    /** The words that the parent agreed to, at `authorizedAt`. */
    authorization: text(),
    authorizedAt: moment(),
    authorizedBy: text(),
    /** The first day after a change's cooling period. */
    cooledOn: day(),
    awaitsApproval: boolean().notNull().default(false),
    /** The first day after the prenote's wait: set once the bank has the prenote. */
    usableFrom: day(),
    activeOn: day(),
    endedOn: day(),
    returnCode: code(),
  },
  (t) => [
    index().on(t.personId),
    index().on(t.numberHash),
    uniqueIndex('deposit_enrollments_one_each')
      .on(t.state, t.personId)
      .where(sql`${t.state} in ('draft', 'pending', 'active')`),
    index('deposit_enrollments_unfinished')
      .on(t.begunOn)
      .where(sql`${t.activeOn} is null and ${t.number} is not null`),
    check('deposit_enrollments_state', oneOf(t.state)),
    check(
      'deposit_enrollments_authorized',
      sql`num_nulls(${t.channel}, ${t.language}, ${t.authorization}, ${t.authorizedAt}, ${t.authorizedBy})
        = case ${t.state} when 'draft' then 5 else 0 end`,
    ),
    check(
      'deposit_enrollments_active',
      sql`${t.state} <> 'active' or (num_nulls(${t.number}, ${t.usableFrom}, ${t.activeOn}) = 0 and not ${t.awaitsApproval})`,
    ),
  ],
);

/** What the state has been told. A person's newest row for a service is what it believes. */
export const enrollmentReports = pgTable(
  'enrollment_reports',
  {
    id: id(),
    personId: code().notNull(),
    service: text({ enum: ['direct-deposit', 'autopay'] }).notNull(),
    enrolled: boolean().notNull(),
    fileId: reference()
      .notNull()
      .references(() => outboundFiles.id),
  },
  (t) => [index().on(t.personId, t.service, t.id), index().on(t.fileId)],
);

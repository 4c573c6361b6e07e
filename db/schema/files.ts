import { sql } from 'drizzle-orm';
import { bigint, check, index, integer, pgTable, primaryKey, text, unique } from 'drizzle-orm/pg-core';
import { STATE_FORMAT_NAMES } from '@/lib/base/settings/state-format';
import { bytes, code, day, id, moment, money, oneOf, reference } from './columns';

export const inboundFiles = pgTable(
  'inbound_files',
  {
    id: id(),
    kind: text().notNull(),
    fingerprint: code().notNull(),
    name: text().notNull(),
    records: integer().notNull(),
    total: money().notNull(),
    loadedAt: moment().notNull(),
  },
  (t) => [unique('inbound_files_once').on(t.kind, t.fingerprint)],
);

/** A file seen in a folder. It is collected once it has stopped changing. */
export const sightings = pgTable(
  'sightings',
  {
    place: text().notNull(),
    name: text().notNull(),
    /** Its size and modification time. */
    stamp: text().notNull(),
    since: moment().notNull(),
  },
  (t) => [primaryKey({ columns: [t.place, t.name] })],
);

/** A place from which files cannot be collected just now. */
export const outages = pgTable('outages', { place: text().primaryKey(), since: moment().notNull() });

export const closedDays = pgTable('closed_days', {
  date: day().primaryKey(),
  closedAt: moment().notNull(),
});

export const outboundFiles = pgTable(
  'outbound_files',
  {
    id: id(),
    kind: text({
      enum: [
        'posting',
        'ach',
        'returns',
        'unidentified',
        'roster-changes',
        'address-changes',
        'checks',
        'disbursement-status',
        'enrollments',
        'new-hires',
        'journal',
      ],
    }).notNull(),
    date: day()
      .notNull()
      .references(() => closedDays.date),
    name: text().notNull(),
    /** The format that was set when the file was made, by which it is read back. */
    stateFormat: text({ enum: STATE_FORMAT_NAMES }).notNull().default('sets'),
    records: integer().notNull(),
    total: money().notNull(),
    size: bigint({ mode: 'number' }).notNull(),
    sha256: code().notNull(),
    createdAt: moment().notNull(),
    /** `publishing` is committed before the rename, so that a crash around it is known to need a look. */
    delivery: text({ enum: ['ready', 'publishing', 'in-doubt', 'delivered'] })
      .notNull()
      .default('ready'),
    publishedAt: moment(),
    lastError: text(),
  },
  (t) => [
    unique('outbound_files_one_a_day').on(t.date, t.kind),
    index('outbound_files_undelivered')
      .on(t.id)
      .where(sql`${t.delivery} <> 'delivered'`),
    check('outbound_files_delivery', oneOf(t.delivery)),
  ],
);

/** A file's bytes, compressed and encrypted, so that any node can deliver it again. */
export const fileChunks = pgTable(
  'file_chunks',
  {
    fileId: reference()
      .notNull()
      .references(() => outboundFiles.id),
    position: integer().notNull(),
    content: bytes().notNull(),
  },
  (t) => [primaryKey({ columns: [t.fileId, t.position] })],
);

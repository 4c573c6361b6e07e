/** What the operators' pages and the reports keep. */
import { sql } from 'drizzle-orm';
import { check, index, integer, json, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { code, day, id, moment, money, reference } from './columns';
import { outboundFiles } from './files';
import { paymentLines } from './payments';

/** What came of a file that was uploaded, or that was collected and had problems. */
export const importReports = pgTable(
  'import_reports',
  {
    id: id(),
    name: text().notNull(),
    kind: text(),
    status: text({ enum: ['loaded', 'already-loaded', 'refused'] }).notNull(),
    records: integer().notNull(),
    total: money().notNull(),
    /** Not jsonb, which refuses a NUL that a message may quote from the file. */
    problems: json()
      .$type<{ severity: 'error' | 'warning'; line: number; field: string; message: string }[]>()
      .notNull(),
    by: text().notNull(),
    at: moment().notNull(),
  },
  (t) => [index().on(t.name)],
);

/** A posting file that has been added up. A file never changes, so reports read its totals and not its lines. */
export const totalledFiles = pgTable(
  'totalled_files',
  {
    fileId: reference()
      .primaryKey()
      .references(() => outboundFiles.id),
    date: day().notNull(),
    lines: integer().notNull(),
    /** Those that the state had within two business days of their collection. */
    onTime: integer().notNull(),
    firstLineId: reference(),
    lastLineId: reference(),
  },
  (t) => [index().on(t.date)],
);

/** Money that a file posted for the first time. */
export const postingTotals = pgTable(
  'posting_totals',
  {
    fileId: reference()
      .notNull()
      .references(() => totalledFiles.fileId),
    channel: text().notNull(),
    method: text().notNull(),
    /** Empty for money that went as unidentified. */
    countyCode: code().notNull(),
    lines: integer().notNull(),
    amount: money().notNull(),
  },
  (t) => [primaryKey({ columns: [t.fileId, t.channel, t.method, t.countyCode] })],
);

/** A posted line that was drawn at random, and whether it went to the right order. */
export const qualityReviews = pgTable(
  'quality_reviews',
  {
    lineId: reference()
      .primaryKey()
      .references(() => paymentLines.id),
    postedOn: day().notNull(),
    drawnBy: text().notNull(),
    verdict: text({ enum: ['right', 'wrong'] }),
    note: text(),
    reviewedBy: text(),
    reviewedAt: moment(),
  },
  (t) => [
    index().on(t.postedOn),
    check('quality_reviews_verdict', sql`num_nulls(${t.verdict}, ${t.reviewedBy}, ${t.reviewedAt}) in (0, 3)`),
  ],
);

import { sql } from 'drizzle-orm';
import { boolean, check, index, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { code, day, id, money, oneOf, reference } from './columns';
import { depositEnrollments } from './deposits';
import { inboundFiles, outboundFiles } from './files';

/** The state's order to pay. It has no column for where the money came from. */
export const disbursements = pgTable(
  'disbursements',
  {
    id: id(),
    number: code().notNull().unique('disbursements_once'),
    fileId: reference()
      .notNull()
      .references(() => inboundFiles.id),
    caseNumber: code().notNull(),
    orderNumber: code().notNull(),
    /** The order's parties when it was loaded. Null until a cases file has the order. */
    payerId: code(),
    payeeId: code(),
    amount: money().notNull(),
    collectedOn: day(),
    recordedOn: day(),
    orderedOn: day().notNull(),
    medical: boolean().notNull(),
    /** For money that goes to another state. */
    otherFips: code(),
    otherCaseNumber: code(),

    /** `due` goes at the next close, `held` waits for a parent or for staff, and `void` is the state's again. */
    state: text({ enum: ['due', 'issued', 'held', 'void'] })
      .notNull()
      .default('due'),
    heldFor: text({ enum: ['returned', 'payee-died', 'stale', 'other-payee', 'possible-reissue'] }),
    heldOn: day(),
  },
  (t) => [
    index().on(t.payeeId, t.id),
    index().on(t.fileId),
    index('disbursements_open')
      .on(t.state)
      .where(sql`${t.state} in ('due', 'held')`),
    index('disbursements_interstate')
      .on(t.caseNumber)
      .where(sql`${t.otherFips} is not null`),
    check('disbursements_state', oneOf(t.state)),
    check('disbursements_amount', sql`${t.amount} > 0`),
    check(
      'disbursements_held',
      sql`num_nulls(${t.heldFor}, ${t.heldOn}) = case ${t.state} when 'held' then 0 else 2 end`,
    ),
  ],
);

/** One try at paying a disbursement. */
export const payouts = pgTable(
  'payouts',
  {
    id: id(),
    disbursementId: reference()
      .notNull()
      .references(() => disbursements.id),
    method: text({ enum: ['deposit', 'check', 'state'] }).notNull(),
    state: text({ enum: ['sent', 'cashed', 'returned', 'stopped', 'void', 'stale'] })
      .notNull()
      .default('sent'),
    fileId: reference()
      .notNull()
      .references(() => outboundFiles.id),
    issuedOn: day().notNull(),
    /** The day that a credit settles, or that a check is mailed. */
    arrivesOn: day().notNull(),
    enrollmentId: reference().references(() => depositEnrollments.id),
    checkNumber: reference(),
    endedOn: day(),
    /** What the parent said of a missing check. */
    reportedAs: text({ enum: ['lost', 'stolen', 'not-received'] }),
    reportedOn: day(),
    /** The checks file that told the bank not to pay it. */
    recallFileId: reference().references(() => outboundFiles.id),
  },
  (t) => [
    index().on(t.disbursementId),
    index().on(t.fileId),
    index().on(t.issuedOn),
    uniqueIndex('payouts_paid_once')
      .on(t.disbursementId)
      .where(sql`${t.state} in ('sent', 'cashed')`),
    uniqueIndex('payouts_check_number')
      .on(t.checkNumber)
      .where(sql`${t.checkNumber} is not null`),
    index('payouts_outstanding')
      .on(t.issuedOn)
      .where(sql`${t.method} = 'check' and ${t.state} = 'sent'`),
    index('payouts_undone')
      .on(t.endedOn)
      .where(sql`${t.state} in ('returned', 'stopped', 'stale')`),
    index('payouts_to_recall')
      .on(t.id)
      .where(sql`${t.state} in ('stopped', 'void', 'stale') and ${t.recallFileId} is null`),
    check('payouts_state', oneOf(t.state)),
    check('payouts_check', sql`(${t.method} = 'check') = (${t.checkNumber} is not null)`),
    check('payouts_deposit', sql`(${t.method} = 'deposit') = (${t.enrollmentId} is not null)`),
    check('payouts_ended', sql`(${t.state} = 'sent') = (${t.endedOn} is null)`),
  ],
);

/** What the state is told of a disbursement, in order. */
export const disbursementStatuses = pgTable(
  'disbursement_statuses',
  {
    id: id(),
    disbursementId: reference()
      .notNull()
      .references(() => disbursements.id),
    payoutId: reference().references(() => payouts.id),
    status: text({ enum: ['issued', 'stopped', 'void'] }).notNull(),
    reason: text({ enum: ['returned', 'missing', 'stale'] }),
    on: day().notNull(),
    /** One column, so that no status can be in two files. */
    fileId: reference().references(() => outboundFiles.id),
  },
  (t) => [index().on(t.fileId)],
);

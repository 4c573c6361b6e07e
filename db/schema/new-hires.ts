import { sql } from 'drizzle-orm';
import { index, jsonb, pgTable, text, unique } from 'drizzle-orm/pg-core';
import type { Address } from './cases';
import { bytes, code, day, id, moment, reference } from './columns';
import { employers } from './employers';
import { outboundFiles } from './files';
import { users } from './identity';

/** A hire as an employer reported it. It is never joined to the state's people, so it can show nothing of a case. */
export const newHires = pgTable(
  'new_hires',
  {
    id: id(),
    employerId: reference()
      .notNull()
      .references(() => employers.id),
    employerAddress: jsonb().$type<Address>().notNull(),
    ssn: bytes().notNull(),
    ssnHash: bytes().notNull(),
    firstName: text().notNull(),
    middleName: text().notNull(),
    lastName: text().notNull(),
    address: jsonb().$type<Address>().notNull(),
    birthDate: day(),
    hiredOn: day().notNull(),
    stateOfHire: code(),
    reportedOn: day().notNull(),
    reportedBy: reference()
      .notNull()
      .references(() => users.id),
    fileId: reference().references(() => outboundFiles.id),
  },
  (t) => [
    unique('new_hires_once').on(t.employerId, t.ssnHash, t.hiredOn),
    index().on(t.fileId),
    index('new_hires_newest').on(t.employerId, sql`${t.id} desc`),
  ],
);

/** An upload whose hires have not all been reported. */
export const newHireUploads = pgTable(
  'new_hire_uploads',
  {
    id: id(),
    employerId: reference()
      .notNull()
      .references(() => employers.id),
    fileName: text().notNull(),
    /** Sealed, and kept only while there is a question about its columns. */
    file: bytes(),
    answers: jsonb().$type<object>().notNull().default({}),
    /** What the reader made of it, as sealed JSON. */
    reading: bytes().notNull(),
    uploadedAt: moment().notNull(),
  },
  (t) => [index().on(t.employerId)],
);

/** The state's records, as it last sent them. We never recompute these. */
import { sql, type SQL } from 'drizzle-orm';
import {
  type AnyPgColumn,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
} from 'drizzle-orm/pg-core';
import { LANGUAGES } from '@/lib/base/language';
import type { Cents } from '@/lib/base/money';
import { bytes, code, day, id, money, oneOf } from './columns';

export interface Address {
  line1: string;
  line2: string;
  city: string;
  state: string;
  zip: string;
}

/** A number with letters in it, as a caller keys it. */
const keypad = (column: AnyPgColumn): SQL =>
  sql`translate(${column}, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', '22233344455566677778889999')`;

export const people = pgTable(
  'people',
  {
    /** The state's participant number. */
    id: code().primaryKey(),
    lastName: text().notNull(),
    firstName: text().notNull(),
    middleInitial: text().notNull(),
    /** The letters of the name as a DED segment would give it. */
    nameKey: code().notNull(),
    ssn: bytes(),
    ssnHash: bytes(),
    birthDate: day(),
    address: jsonb().$type<Address>().notNull(),
    phone: code(),
    language: text({ enum: LANGUAGES }).notNull(),
    protected: boolean().notNull(),
    debitBlocked: boolean().notNull(),
  },
  (t) => [
    index().on(t.ssnHash),
    index().on(t.nameKey, t.birthDate),
    index().on(t.phone),
    index('people_keypad')
      .on(keypad(t.id))
      .where(sql`${t.id} ~ '[A-Z]'`),
  ],
);

export const orders = pgTable(
  'orders',
  {
    id: id(),
    caseNumber: code().notNull(),
    orderNumber: code().notNull(),
    orderState: code().notNull(),
    countyCode: code().notNull(),
    status: text({ enum: ['open', 'closed'] }).notNull(),
    program: text({ enum: ['iv-d', 'non-iv-d'] }).notNull(),
    payerId: code()
      .notNull()
      .references(() => people.id),
    payeeId: code()
      .notNull()
      .references(() => people.id),
  },
  (t) => [
    unique('orders_number').on(t.caseNumber, t.orderNumber),
    index().on(t.orderNumber),
    index().on(t.payerId),
    index().on(t.payeeId),
    index('orders_keypad')
      .on(keypad(t.caseNumber))
      .where(sql`${t.caseNumber} ~ '[A-Z]'`),
    check('orders_status', oneOf(t.status)),
  ],
);

export const counties = pgTable('counties', {
  code: code().primaryKey(),
  name: text().notNull(),
  address: jsonb().$type<Address>().notNull(),
  phone: code(),
  processedOn: day().notNull(),
});

export interface BillItem {
  code: string;
  name: string;
  frequencyCode: string;
  frequency: string;
  amount: Cents;
  monthly: Cents;
}

/** Keyed by the state's numbers, so that a bill which comes before its case waits for it. */
export const bills = pgTable(
  'bills',
  {
    caseNumber: code().notNull(),
    orderNumber: code().notNull(),
    month: day().notNull(),
    processedOn: day().notNull(),
    payerId: code().notNull(),
    monthly: money().notNull(),
    arrears: money().notNull(),
    arrearsAsOf: day().notNull(),
    items: jsonb().$type<BillItem[]>().notNull(),
  },
  (t) => [primaryKey({ columns: [t.caseNumber, t.orderNumber, t.month] })],
);

/** One of an employer's accounts with the state. An employer may have several, under one FEIN. */
export const employerTpns = pgTable(
  'employer_tpns',
  {
    tpn: code().primaryKey(),
    name: text().notNull(),
    fein: code(),
    address: jsonb().$type<Address>().notNull(),
    month: day().notNull(),
    processedOn: day().notNull(),
  },
  (t) => [index().on(t.fein)],
);

/** The newest roster of each TPN. */
export const rosterLines = pgTable(
  'roster_lines',
  {
    tpn: code()
      .notNull()
      .references(() => employerTpns.tpn),
    caseNumber: code().notNull(),
    orderNumber: code().notNull(),
    payerId: code().notNull(),
    lastName: text().notNull(),
    firstName: text().notNull(),
    paysPerMonth: integer().notNull(),
    perPay: money().notNull(),
    monthly: money().notNull(),
  },
  (t) => [primaryKey({ columns: [t.tpn, t.caseNumber, t.orderNumber] }), index().on(t.caseNumber, t.orderNumber)],
);

/** The kinds of value in a table: how each is read, and how it is written. */
import { toDecimal, type Cents } from '@/lib/base/money';
import * as cells from '@/lib/formats/csv/cells';
import { date as anyDate, recentDate } from '@/lib/formats/csv/date-cells';
import { stateCode, zip } from '@/lib/formats/csv/identifier-cells';
import type { Address } from '@/lib/formats/state-records';
import { cellOf, type Shape } from '@/lib/formats/state/identifiers';

export interface Column<Value> extends cells.Cell<Value> {
  write(value: Value): string | null;
}

/** For a value that is written as it is. */
export function plain<Value extends string | number | null>(cell: cells.Cell<Value>): Column<Value> {
  return { ...cell, write: (value) => (value === null ? null : String(value).replace(/\s+/g, ' ')) };
}

export function optional<Value>(column: Column<Value>): Column<Value | null> {
  return { ...cells.optional(column), write: (value) => (value === null ? null : column.write(value)) };
}

export function oneOf<const Value extends string>(...values: Value[]): Column<Value> {
  return plain(cells.oneOf(...values));
}

export const identifier = (shape: Shape): Column<string> => plain(cellOf(shape));
export const text = (longest: number): Column<string> => plain(cells.text(longest));

/** Our own words and numbers, which are taken back as they stand. */
export const verbatim: Column<string> = plain({ read: (value) => value.replace(/^'(?=[=+\-@])/, '') });
export const count: Column<number> = plain(cells.count);
export const date = plain(recentDate);
export const birthDate = optional(plain(anyDate));
export const money: Column<Cents> = { ...cells.dollars, write: toDecimal };
export const signedMoney: Column<Cents> = { ...cells.signedDollars, write: toDecimal };
export const flag: Column<boolean> = { ...cells.yesNo, write: (value) => (value ? 'Y' : 'N') };

export const addressFields = {
  line1: ['address_1', text(200)],
  line2: ['address_2', text(200)],
  city: ['city', text(100)],
  state: ['state', plain<string>({ ...stateCode, read: (value) => value && stateCode.read(value) })],
  zip: ['zip', plain(zip)],
} as const;

export function addressOf({ line1, line2, city, state, zip }: Address): Address {
  return { line1, line2, city, state, zip };
}

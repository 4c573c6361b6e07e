/** Addresses as people type them. */
import type { Address } from '@/db/schema';
import { US_STATES } from '@/lib/base/us-states';
import { LONGEST_ADDRESS_LINE } from '@/lib/formats/state-records';
import { transliterate } from '@/lib/formats/text/transliterate';
import { oneLine } from '../employers/input';

export type { Address };
export { LONGEST_ADDRESS_LINE };

export const ADDRESS_FIELDS = ['line1', 'line2', 'city', 'state', 'zip'] as const;

/** Only the faulty fields, each with whether it is too long or otherwise unusable. */
export type AddressFaults = Partial<Record<keyof Address, 'wrong' | 'long'>>;

/** The Postal Service's codes for the freely associated states, two territories and military mail. */
const OTHER_POSTAL_CODES = 'AS FM MH MP PW AA AE AP'.split(' ');

const squeezed = (text: string): string => text.replace(/[\s.]/g, '').toUpperCase();

const POSTAL_CODES = new Map([
  ...US_STATES.map(({ name, postal }) => [squeezed(name), postal] as const),
  ...[...US_STATES.map(({ postal }) => postal), ...OTHER_POSTAL_CODES].map((code) => [code, code] as const),
]);

/** From a state's name or its two letters. `ownState` is that of an address that we hold, and is taken whatever it is. */
export function postalCodeOf(typed: string, ownState: string): string | null {
  return POSTAL_CODES.get(squeezed(typed)) ?? (ownState && squeezed(typed) === ownState ? ownState : null);
}

export function checkAddress(
  typed: Address,
  ownState: string,
  longest: number = LONGEST_ADDRESS_LINE,
): { address: Address } | { faults: AddressFaults } {
  const address = {
    line1: oneLine(typed.line1),
    line2: oneLine(typed.line2),
    city: oneLine(typed.city),
    state: postalCodeOf(typed.state, ownState) ?? '',
    zip: typed.zip.replace(/[\s-]/g, ''),
  };
  const faults: AddressFaults = {};
  for (const field of ['line1', 'line2', 'city'] as const) {
    const sent = transliterate(address[field]);
    // The file has room for less of a city, but its ZIP code says which is meant.
    if (sent.length > longest) faults[field] = 'long';
    else if (field !== 'line2' && !/[A-Z]/.test(sent)) faults[field] = 'wrong';
  }
  if (!address.state) faults.state = 'wrong';
  if (!/^(?!0{5})\d{5}(\d{4})?$/.test(address.zip)) faults.zip = 'wrong';
  return Object.keys(faults).length > 0 ? { faults } : { address };
}

// prettier-ignore
const SHORT_FORMS = new Map(Object.entries({
  STREET: 'ST', AVENUE: 'AVE', ROAD: 'RD', DRIVE: 'DR', LANE: 'LN', COURT: 'CT', BOULEVARD: 'BLVD', PLACE: 'PL',
  CIRCLE: 'CIR', HIGHWAY: 'HWY', PARKWAY: 'PKWY', TERRACE: 'TER', TRAIL: 'TRL', SQUARE: 'SQ',
  NORTH: 'N', SOUTH: 'S', EAST: 'E', WEST: 'W', NORTHEAST: 'NE', NORTHWEST: 'NW', SOUTHEAST: 'SE', SOUTHWEST: 'SW',
  APARTMENT: '', APT: '', UNIT: '', SUITE: '', STE: '',
}));

function placeOf({ line1, line2, zip }: Address): string {
  const words =
    transliterate(`${line1} ${line2}`)
      .replaceAll('.', '')
      .match(/[A-Z\d]+/g) ?? [];
  return [zip.slice(0, 5), ...words.map((word) => SHORT_FORMS.get(word) ?? word)].filter(Boolean).join(' ');
}

/** The state may send an address back in capitals, abbreviated, or with a longer ZIP code. */
export function samePlace(a: Address, b: Address): boolean {
  return placeOf(a) === placeOf(b);
}

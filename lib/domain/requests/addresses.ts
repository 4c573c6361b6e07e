/** Addresses as people type them. */
import type { Address } from '@/db/schema';
import { LONGEST_ADDRESS_LINE } from '@/lib/formats/state-records';
import { transliterate } from '@/lib/formats/text/transliterate';
import { oneLine } from '../employers/input';

export type { Address };
export { LONGEST_ADDRESS_LINE };

export const ADDRESS_FIELDS = ['line1', 'line2', 'city', 'state', 'zip'] as const;

/** Only the faulty fields, each with whether it is too long or otherwise unusable. */
export type AddressFaults = Partial<Record<keyof Address, 'wrong' | 'long'>>;

/** The Postal Service's codes for states, territories and military mail. */
const POSTAL_CODES = new Set(
  `AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH OK OR PA RI
   SC SD TN TX UT VT VA WA WV WI WY AS FM GU MH MP PR PW VI AA AE AP`.split(/\s+/),
);

/** `ownState` is that of the address which the state holds, and is taken whatever it is. */
export function checkAddress(typed: Address, ownState: string): { address: Address } | { faults: AddressFaults } {
  const address = {
    line1: oneLine(typed.line1),
    line2: oneLine(typed.line2),
    city: oneLine(typed.city),
    state: typed.state.replace(/[\s.]/g, '').toUpperCase(),
    zip: typed.zip.replace(/[\s-]/g, ''),
  };
  const faults: AddressFaults = {};
  for (const field of ['line1', 'line2', 'city'] as const) {
    const sent = transliterate(address[field]);
    // The file has room for less of a city, but its ZIP code says which is meant.
    if (sent.length > LONGEST_ADDRESS_LINE) faults[field] = 'long';
    else if (field !== 'line2' && !/[A-Z]/.test(sent)) faults[field] = 'wrong';
  }
  if (!POSTAL_CODES.has(address.state) && !(ownState && address.state === ownState)) faults.state = 'wrong';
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

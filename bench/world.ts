/** A fictional state of any size. Everything about case `n` follows from `n`, so nothing need be held in memory. */
import { addDays, day } from '@/lib/base/day';
import { cents, type Cents } from '@/lib/base/money';
import type { StateCounty, StateOrder, StatePerson } from '@/lib/sandbox/state/files';

/** A Monday. */
export const TODAY = day('2026-12-21');

const SYLLABLES = 'al ber cor dan el fer gan har is jor kel lin mar nor os per quin ros san tor ul van wil yar'.split(
  ' ',
);
const COUNTY_COUNT = 88;
const STAFF_OF_SMALL_EMPLOYER = 50;

const padded = (n: number, width: number): string => String(n).padStart(width, '0');

/** Neighbours get unlike values, so that indexes fill as they would in life. One to one below a hundred million. */
const scattered = (n: number): number => (n * 48_271) % 99_999_989;

function word(seed: number, syllables: number): string {
  let text = '';
  for (let rest = seed, left = syllables; left > 0; left--, rest = Math.floor(rest / SYLLABLES.length)) {
    text += SYLLABLES[rest % SYLLABLES.length];
  }
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function address(seed: number): StatePerson['address'] {
  const line1 = `${1 + (seed % 9000)} ${word(seed, 2)} St`;
  return { line1, line2: '', city: `${word(seed % 500, 2)}ton`, state: 'OH', zip: `43${padded(seed % 1000, 3)}` };
}

/** SSNs have the group 00, which nobody holds. */
export function person(n: number): StatePerson & { ssn: string; phone: string } {
  const seed = scattered(n + 1);
  const ssn = padded(1_000_000 + ((n * 7919) % 5_000_011), 7);
  return {
    participantId: `3000${padded(seed, 8)}`,
    lastName: word(seed, 3),
    firstName: word(Math.floor(seed / 13_824), 2),
    middleInitial: '',
    ssn: `${ssn.slice(0, 3)}00${ssn.slice(3)}`,
    birthDate: addDays(day('1965-01-01'), seed % 14_000),
    address: address(seed),
    phone: `${200 + Math.floor(n / 10_000)}555${padded(n % 10_000, 4)}`,
    language: seed % 10 === 0 ? 'es' : 'en',
    protected: false,
    debitBlocked: false,
  };
}

export const payer = (n: number): ReturnType<typeof person> => person(2 * n);
export const payee = (n: number): ReturnType<typeof person> => person(2 * n + 1);

export const COUNTIES: StateCounty[] = Array.from({ length: COUNTY_COUNT }, (_, index) => ({
  code: padded(2 * index + 1, 3),
  name: `${word(index, 2)} County`,
  address: address(index),
  phone: '8005550100',
}));

export function order(n: number): StateOrder & { monthly: Cents } {
  const seed = scattered(n + 1);
  return {
    caseNumber: `70${padded(seed, 8)}`,
    orderNumber: `DR${padded(scattered(seed), 8)}`,
    orderState: 'OH',
    countyCode: padded(2 * (n % COUNTY_COUNT) + 1, 3),
    status: 'open',
    program: 'iv-d',
    payerId: `3000${padded(scattered(2 * n + 1), 8)}`,
    payeeId: `3000${padded(scattered(2 * n + 2), 8)}`,
    monthly: cents(20_000 + (seed % 60_000)),
  };
}

export interface Employer {
  tpn: string;
  name: string;
  fein: string;
  address: StatePerson['address'];
  /** Its employees are the payers of these cases. */
  cases: Range;
}

export interface Range {
  from: number;
  to: number;
}

export function* numbersIn({ from, to }: Range): Generator<number> {
  for (let n = from; n < to; n++) yield n;
}

export function* piecesOf({ from, to }: Range, size: number): Generator<Range> {
  for (let at = from; at < to; at += size) yield { from: at, to: Math.min(at + size, to) };
}

function employer(index: number, cases: Range): Employer {
  const fein = padded(1_000_001 + index, 9);
  return { tpn: `5${padded(index, 8)}001`, name: `${word(index, 3)} Works`, fein, address: address(index), cases };
}

/** One employer has a twentieth of all payers. The others share the rest of `through`. */
export function employersOf(cases: number, through: number): [Employer, ...Employer[]] {
  const small = [...piecesOf({ from: cases / 20, to: through }, STAFF_OF_SMALL_EMPLOYER)];
  return [employer(0, { from: 0, to: cases / 20 }), ...small.map((range, index) => employer(index + 1, range))];
}

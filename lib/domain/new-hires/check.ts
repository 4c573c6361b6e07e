/** The one check of a hire, typed or uploaded. It looks at nothing but the hire, so it cannot give a case away. */
import { addMonths, daysBetween, parseDay, type Day } from '@/lib/base/day';
import { isSsn } from '@/lib/base/identifiers';
import type { HireCells, HireField } from '@/lib/formats/new-hires/types';
import type { NewHireRecord } from '@/lib/formats/state-records';
import { transliterate } from '@/lib/formats/text/transliterate';
import { digitsFrom, oneLine } from '../employers/input';
import { checkAddress, postalCodeOf, type Address, type AddressFaults } from '../requests/addresses';

export { HIRE_FIELDS, type HireCells, type HireField } from '@/lib/formats/new-hires/types';

/** Federal law gives an employer this long: 42 U.S.C. 653a(b)(2). */
export const DAYS_TO_REPORT = 20;
/** Of a name or a line of an address. */
export const LONGEST_TEXT = 40;

export type Hire = Omit<NewHireRecord, 'fein' | `employer${string}`>;
export type HireFault = 'missing' | 'wrong' | 'long' | 'future';
export type HireFaults = Partial<Record<HireField, HireFault>>;

export interface Setting {
  today: Day;
  /** That of the employer's address, which is taken whatever it is. */
  ownState: string;
}

export function isLate(hiredOn: Day, reportedOn: Day): boolean {
  return daysBetween(hiredOn, reportedOn) > DAYS_TO_REPORT;
}

export function checkHireAddress(typed: Address, ownState: string): { address: Address } | { faults: AddressFaults } {
  return checkAddress(typed, ownState, LONGEST_TEXT);
}

function nameFault(name: string, required: boolean): HireFault | undefined {
  if (!name) return required ? 'missing' : undefined;
  if (name.length > LONGEST_TEXT) return 'long';
  return /[A-Z]/.test(transliterate(name)) && !/[\d\ufffd]/.test(name) ? undefined : 'wrong';
}

export function checkHire(typed: HireCells, { today, ownState }: Setting): { hire: Hire } | { faults: HireFaults } {
  const [firstName, middleName, lastName] = [
    oneLine(typed.firstName),
    oneLine(typed.middleName),
    oneLine(typed.lastName),
  ];
  const ssn = digitsFrom(typed.ssn, 9) ?? '';
  const [hiredOn, birthDate] = [parseDay(typed.hiredOn.trim()), parseDay(typed.birthDate.trim())];
  const stateOfHire = postalCodeOf(typed.stateOfHire, ownState);
  const checked = checkHireAddress(typed, ownState);

  const found: HireFaults = {
    firstName: nameFault(firstName, true),
    middleName: nameFault(middleName, false),
    lastName: nameFault(lastName, true),
    ...('faults' in checked && checked.faults),
  };
  if (!isSsn(ssn)) found.ssn = 'wrong';
  if (!hiredOn || hiredOn < '2000') found.hiredOn = 'wrong';
  else if (hiredOn > today) found.hiredOn = 'future';
  const wasBorn = birthDate && birthDate < (hiredOn ?? today) && birthDate > addMonths(today, -12 * 120);
  if (typed.birthDate.trim() && !wasBorn) found.birthDate = 'wrong';
  if (typed.stateOfHire.trim() && !stateOfHire) found.stateOfHire = 'wrong';

  const faults = (Object.keys(found) as HireField[]).filter((field) => found[field]);
  if (faults.length > 0 || !hiredOn || 'faults' in checked) {
    return {
      faults: Object.fromEntries(faults.map((field) => [field, typed[field].trim() ? found[field] : 'missing'])),
    };
  }
  return { hire: { ssn, firstName, middleName, lastName, address: checked.address, birthDate, hiredOn, stateOfHire } };
}

/** A rehire is someone who has been away this long: 42 U.S.C. 653a(a)(2)(C). */
const DAYS_AWAY = 60;

/** Of a person's other hire dates, the nearest, if it is too near for this to be a rehire. */
export function nearestOf(others: readonly Day[], hiredOn: Day): Day | undefined {
  const distance = (other: Day): number => Math.abs(daysBetween(other, hiredOn));
  return others.filter((other) => distance(other) < DAYS_AWAY).sort((a, b) => distance(a) - distance(b))[0];
}

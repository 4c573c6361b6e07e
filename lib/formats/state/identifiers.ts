/** The identifiers that a format's files can carry. */
import type { Cell } from '@/lib/formats/csv/cells';
import { digits, lettersAndDigits } from '@/lib/formats/csv/identifier-cells';

/** Exactly so many digits, or up to so many capital letters and digits. */
export type Shape = { digits: number } | { lettersAndDigits: number };

export type Identifiers = Record<'caseNumber' | 'orderNumber' | 'participantId' | 'tpn' | 'disbursementNumber', Shape>;

/** A regular expression that means the same to JavaScript and to Postgres. */
export function patternOf(shape: Shape): string {
  return 'digits' in shape ? `^[0-9]{${shape.digits}}$` : `^[A-Z0-9]{1,${shape.lettersAndDigits}}$`;
}

export function describeShape(shape: Shape): string {
  return 'digits' in shape ? `${shape.digits} digits` : `up to ${shape.lettersAndDigits} letters and digits`;
}

export function cellOf(shape: Shape): Cell<string> {
  return 'digits' in shape ? digits(shape.digits) : lettersAndDigits(shape.lettersAndDigits);
}

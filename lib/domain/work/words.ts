import { Refused } from '../access';
import { oneLine } from '../employers/input';

const LONGEST = 2000;

/** Only a whole one, since staff must be able to write down order and check numbers. */
const SSN = /(?<![\dA-Z])\d{3}[-. ]?\d\d[-. ]?(\d{4})(?!\d)/gi;

/** A note or a reason as it is kept: on one line, with any SSN hidden. `whenEmpty` says what was wanted. */
export function staffWords(typed: string, whenEmpty: string): string {
  const text = oneLine(typed);
  if (!text) throw new Refused(whenEmpty);
  if (text.length > LONGEST) throw new Refused(`Use at most ${LONGEST} characters. This has ${text.length}.`);
  return text.replace(SSN, '•••••$1');
}

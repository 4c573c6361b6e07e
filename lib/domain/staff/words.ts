import { Refused } from '../access';
import { maskCards } from '../requests/missing-payments';
import { staffWords } from '../work/words';

/** A note or a reason from someone who has been on the phone, and may have written down a card's number. */
export function wordsFrom(typed: string, whenEmpty: string, field = 'reason'): string {
  if (!typed.trim()) throw new Refused(whenEmpty, field);
  return staffWords(maskCards(typed), whenEmpty);
}

import { maskCards } from '../requests/missing-payments';
import { staffWords } from '../work/words';

/** A note or a reason from someone who has been on the phone, and may have written down a card's number. */
export function wordsFrom(typed: string, whenEmpty: string): string {
  return staffWords(maskCards(typed), whenEmpty);
}

import { normalized } from './normalize';

/** Hides all but the last four digits of anything long enough to be a card number, however it is spaced. */
export function maskCards(text: string): string {
  return normalized(text, 'NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\d(?:[^\p{L}\d$]{0,3}\d){12,}/gu, (found) => `••••${found.replace(/\D/g, '').slice(-4)}`);
}

/** The half-width voicing marks are letters until they are normalized. */
const MARK = '[\\p{M}\\uff9e\\uff9f]';
/** Unicode's stream-safe text has at most 30 marks in a row, which is more than any language needs. */
const EXCESS_MARKS = new RegExp(`(${MARK}{30})${MARK}+`, 'gu');

/** For text of any length. Normalizing sorts each run of accents in quadratic time, so an absurd run is cut short. */
export function normalized(text: string, form: 'NFC' | 'NFKC' | 'NFKD' = 'NFC'): string {
  return text.replace(EXCESS_MARKS, '$1').normalize(form);
}

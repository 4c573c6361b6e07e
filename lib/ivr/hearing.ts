/** What a caller meant by keys or by the words that Twilio's recognizer wrote down, in either language. */
import { parseDollars } from '@/lib/base/money';
import { normalized } from '@/lib/base/normalize';
import type { Form } from './step';

export type Heard = { keys: string } | { words: string } | null;

export function heardIn(form: Form): Heard {
  if (form.Digits) return { keys: form.Digits };
  return form.SpeechResult?.trim() ? { words: form.SpeechResult } : null;
}

function numbered(from: number, step: number, ...languages: string[]): [string, number][] {
  return languages.flatMap((names) =>
    names.split(' ').map((name, index): [string, number] => [name, from + index * step]),
  );
}

const NUMBERS = new Map([
  ...numbered(
    0,
    1,
    'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen',
    'cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciseis diecisiete dieciocho diecinueve',
  ),
  ...numbered(
    21,
    1,
    'veintiuno veintidos veintitres veinticuatro veinticinco veintiseis veintisiete veintiocho veintinueve',
  ),
  ...numbered(
    20,
    10,
    'twenty thirty forty fifty sixty seventy eighty ninety',
    'veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa',
  ),
  ...numbered(
    100,
    100,
    'cien doscientos trescientos cuatrocientos quinientos seiscientos setecientos ochocientos novecientos',
  ),
  ...Object.entries({ oh: 0, un: 1, veintiun: 21, ciento: 100 }),
]);

const NEGATIONS = ['no', 'not', 'dont', 'never', 'nope', 'nunca'];
const AGREEMENT = ['yes', 'agree', 'authorize', 'si', 'acepto', 'autorizo'];
const COURTESY = ['i', 'do', 'it', 'please', 'yo', 'lo', 'por', 'favor', 'thanks', 'thank', 'you', 'gracias'];

/** In lower case, without accents or punctuation. */
function tokensOf(words: string): string[] {
  const plain = normalized(words, 'NFKD').replace(/[\p{M}'’]/gu, '');
  return plain.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
}

/** Digits, and with `letters` the letters of an identifier, as they were read out. Null if anything else was said. */
export function spelledIn(words: string, letters = false): string | null {
  const parts = tokensOf(words).map((token) => {
    const digit = NUMBERS.get(token);
    if (digit !== undefined) return digit < 10 ? String(digit) : null;
    return letters || /^\d+$/.test(token) ? token.toUpperCase() : null;
  });
  const spelled = parts.includes(null) ? '' : parts.join('');
  // Words run together are no identifier, but letters that were spelled out one by one are.
  return /\d/.test(spelled) || parts.every((part) => part?.length === 1) ? spelled || null : null;
}

/** Null for what could be two numbers, such as "two fifty". */
function wholeNumberIn(tokens: string[]): number | null {
  let [thousands, rest, room] = [0, 0, Infinity];
  for (const token of tokens) {
    const value = /^\d{1,9}$/.test(token) ? Number(token) : NUMBERS.get(token);
    if (token === 'hundred' && rest < 100) [rest, room] = [(rest || 1) * 100, 100];
    else if ((token === 'thousand' || token === 'mil') && !thousands) [thousands, rest, room] = [rest || 1, 0, 1000];
    else if (value === undefined || value >= room) return null;
    else [rest, room] = [rest + value, value % 100 === 0 && value > 0 ? 100 : value % 10 === 0 && value > 10 ? 10 : 0];
  }
  return tokens.length > 0 ? thousands * 1000 + rest : null;
}

/** In cents. A number said by itself is dollars. */
export function amountIn(words: string): number | null {
  const written = parseDollars(words.replace(/\s*(d[oó]l\p{L}+)?\.?\s*$/iu, ''));
  if (written !== null) return written > 0 ? written : null;
  if (/\d\.\d/.test(words)) return null;
  const tokens = tokensOf(words.replace(/(?<=\d),(?=\d{3})/g, '').replace(/\$(\d+)/, '$1 dollars')).filter(
    (token) => !['and', 'a', 'y', 'con'].includes(token),
  );
  const unit = tokens.findIndex((token) => /^dol(lar|ar)/.test(token));
  const centsOnly = unit < 0 && /^cent/.test(tokens.at(-1) ?? '');
  const [before, after] = centsOnly
    ? [['0'], tokens]
    : unit < 0
      ? [tokens, []]
      : [tokens.slice(0, unit), tokens.slice(unit + 1)];
  const dollars = wholeNumberIn(before);
  const cents = after.length > 0 ? wholeNumberIn(after.filter((token) => !/^cent/.test(token))) : 0;
  return dollars === null || cents === null || cents > 99 ? null : dollars * 100 + cents;
}

/**
 * The option whose longest phrase was said. Null if two fit equally, or if the sentence has a "no" that the phrase does
 * not account for: "don't pay" must never pay.
 */
export function optionIn<Option extends { words: string[] }>(words: string, options: Option[]): Option | null {
  const said = tokensOf(words);
  const negated = said.some((token) => NEGATIONS.includes(token));
  const fit = (phrase: string): number => {
    const tokens = tokensOf(phrase);
    if (negated && !tokens.some((token) => NEGATIONS.includes(token))) return 0;
    return ` ${said.join(' ')} `.includes(` ${tokens.join(' ')} `) ? tokens.length : 0;
  };
  const [best, second] = options
    .map((option) => ({ option, fit: Math.max(0, ...option.words.map(fit)) }))
    .sort((a, b) => b.fit - a.fit);
  return best && best.fit > (second?.fit ?? 0) ? best.option : null;
}

/** Nothing was said but these phrases and courtesies: "I can't pay now" holds "pay now", and is no order to pay. */
export function saysOnly(words: string, phrases: string[]): boolean {
  const allowed = [...phrases.flatMap(tokensOf), ...COURTESY, ...AGREEMENT];
  return tokensOf(words).every((token) => allowed.includes(token));
}

/** True only for a plain yes, false for any no, and null for the rest. */
export function consentIn(words: string): boolean | null {
  const said = tokensOf(words);
  if (said.some((token) => NEGATIONS.includes(token))) return false;
  const meant = said.filter((token) => !COURTESY.includes(token));
  return meant.length > 0 && meant.every((token) => AGREEMENT.includes(token)) ? true : null;
}

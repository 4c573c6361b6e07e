/** What an email address, a password and a PIN must be. Passwords follow NIST SP 800-63B: length and a blocklist. */
import type { Day } from '@/lib/base/day';
import { normalized } from '@/lib/base/normalize';

export const SHORTEST_PASSWORD = 15;
const LONGEST_PASSWORD = 256;
export const PIN_LENGTH = 6;

export type PasswordProblem = 'password-short' | 'password-long' | 'password-common' | 'password-personal';
export type PinProblem = 'pin-length' | 'pin-simple' | 'pin-personal';

const SERVICE_WORDS = ['opensdu', 'child', 'support', 'payment', 'password', 'manutencion', 'contrasena'];
/** What must be left of a password once the words that anyone would try are taken out. */
const FEWEST_OWN_CHARACTERS = 7;
const RUNS = ['0123456789', 'abcdefghijklmnopqrstuvwxyz', 'qwertyuiopasdfghjklzxcvbnm'].flatMap((run) => [
  run.repeat(30),
  [...run].reverse().join('').repeat(30),
]);
const FAVORITE_PINS = [
  '112233',
  '332211',
  '123321',
  '159753',
  '147258',
  '258369',
  '789456',
  '102030',
  '246810',
  '135790',
];

export function normalEmail(email: string): string {
  return email.replaceAll('\0', '').trim().toLowerCase();
}

export function isEmail(email: string): boolean {
  return email.length <= 254 && /^[^\s\p{Cc}@<>(),;:"\\]+@[\p{L}\d-]+(\.[\p{L}\d-]+)+$/u.test(email);
}

let commonPasswords: Promise<Set<string>> | undefined;

/** `known` is what others know of the person and the place: names, the email address, numbers. */
export async function passwordProblem(password: string, known: string[]): Promise<PasswordProblem | null> {
  const { length } = [...normalized(password, 'NFKC')];
  if (length < SHORTEST_PASSWORD) return 'password-short';
  if (length > LONGEST_PASSWORD) return 'password-long';

  const common = await (commonPasswords ??= import('@zxcvbn-ts/language-common').then(
    ({ dictionary }) => new Set(dictionary['passwords-common']),
  ));
  const plain = wordsIn(password).join('');
  const forms = [password.toLowerCase(), plain, plain.replace(/^\d+|\d+$/g, '')].filter(Boolean);
  const isGuessable = (form: string): boolean => common.has(form) || RUNS.some((run) => run.includes(form));
  const repeats = (form: string): boolean => {
    const unit = /^(.+?)\1+$/su.exec(form)?.[1];
    return unit !== undefined && (unit.length < FEWEST_OWN_CHARACTERS || isGuessable(unit));
  };
  if (forms.some((form) => isGuessable(form) || repeats(form))) return 'password-common';

  const words = [...SERVICE_WORDS, ...known.flatMap(wordsIn)].filter((word) => word.length >= 3);
  const own = words.sort((a, b) => b.length - a.length).reduce((left, word) => left.replaceAll(word, ''), plain);
  return own !== plain && (own.length < FEWEST_OWN_CHARACTERS || isGuessable(own)) ? 'password-personal' : null;
}

/** In lower case and without accents. */
function wordsIn(text: string): string[] {
  return normalized(text, 'NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .split(/[^\p{L}\p{N}\p{So}]+/u);
}

/** `numbers` are the person's SSN, phone number and the like. */
export function pinProblem(pin: string, known: { numbers: string[]; birthDate: Day | null }): PinProblem | null {
  if (!/^\d+$/.test(pin) || pin.length !== PIN_LENGTH) return 'pin-length';
  const isPattern = new Set(pin).size <= 2 || /^(...)\1$/.test(pin) || RUNS.some((run) => run.includes(pin));
  if (isPattern || FAVORITE_PINS.includes(pin)) return 'pin-simple';
  const personal = [...known.numbers, ...(known.birthDate ? spellingsOf(known.birthDate) : [])];
  return personal.some((number) => number.includes(pin)) ? 'pin-personal' : null;
}

function spellingsOf(birthDate: Day): string[] {
  const [year = '', month = '', date = ''] = birthDate.split('-');
  const pairs = [
    month + date,
    date + month,
    `${Number(month)}${Number(date)}`,
    `${Number(date)}${Number(month)}`,
    month,
  ];
  return [year, year.slice(2)].flatMap((each) => pairs.flatMap((pair) => [pair + each, each + pair]));
}

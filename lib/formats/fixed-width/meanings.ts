/** What a field's characters stand for. Reading gives a value or a fault; writing gives characters or a fault. */
import { parseDay, type Day } from '@/lib/base/day';
import { cents, type Cents } from '@/lib/base/money';
import { Fault } from '@/lib/formats/text/fault';
import { quote } from '@/lib/formats/text/problems';
import { transliterate } from '@/lib/formats/text/transliterate';

export interface Picture {
  width: number;
  numeric: boolean;
  signed: boolean;
}

export interface Meaning<Value> {
  read(raw: string, picture: Picture): Value | Fault;
  write(value: Value, picture: Picture): string | Fault;
}

/** Written the same on every record, and not read. Null is the picture's own emptiness. */
export interface Constant {
  constant: string | null;
}

/** Holds the place of a multi-byte character's extra bytes, in a record whose columns count bytes. */
export const SPACER = '\uffff';

const DIGITS = /^\d+$/;
const POSITIVE_SIGNS = '{ABCDEFGHI';
const NEGATIVE_SIGNS = '}JKLMNOPQR';

export function emptiness({ width, numeric, signed }: Picture): string {
  return numeric ? (signed ? '{' : '0').padStart(width, '0') : ' '.repeat(width);
}

function not(raw: string, wanted: string): Fault {
  return new Fault(`should be ${wanted} but ${raw.trim() ? `holds ${quote(raw)}` : 'is blank'}`);
}

export const constant = (value: string): Constant => ({ constant: value });
export const unused: Constant = { constant: null };

/** Words for people, which may be cut short. */
export const text: Meaning<string> = {
  read: (raw) => (raw.includes(SPACER) ? raw.replaceAll(SPACER, '') : raw).trim(),
  write: (value, { width }) => transliterate(value).slice(0, width).padEnd(width),
};

/** Letters and digits, left-justified and never cut short. */
export const identifier: Meaning<string> = {
  read: (raw) => (/^[A-Za-z\d]+ *$/.test(raw) ? raw.trimEnd().toUpperCase() : not(raw, 'letters and digits')),
  write: (value, { width }) =>
    value.length <= width && /^[A-Za-z\d]+$/.test(value)
      ? value.toUpperCase().padEnd(width)
      : new Fault(`takes 1 to ${width} letters and digits`),
};

/** An identifier that fills its field with digits. Leading zeros count, so a shorter one is not padded. */
export const digits: Meaning<string> = {
  read: (raw, { width }) => (DIGITS.test(raw) ? raw : not(raw, `${width} digits`)),
  write: (value, { width }) =>
    value.length === width && DIGITS.test(value) ? value : new Fault(`takes exactly ${width} digits`),
};

/** A whole number. Under an S picture its last digit carries the sign. */
export const count: Meaning<number> = {
  read(raw, { width, signed }) {
    if (DIGITS.test(raw)) return Number(raw);
    const leading = raw.slice(0, -1);
    if (signed && DIGITS.test(leading)) {
      const positive = POSITIVE_SIGNS.indexOf(raw.slice(-1));
      if (positive >= 0) return Number(leading) * 10 + positive;
      const negative = NEGATIVE_SIGNS.indexOf(raw.slice(-1));
      if (negative >= 0) return 0 - (Number(leading) * 10 + negative);
    }
    return not(raw, signed ? `${width} digits, the last of which may carry a sign,` : `${width} digits`);
  },
  write(value, { width, signed }) {
    const written = String(Math.abs(value)).padStart(width, '0');
    if (!Number.isSafeInteger(value) || written.length > width) return new Fault(`takes at most ${width} digits`);
    if (!signed) return value < 0 ? new Fault('takes no negative number') : written;
    return written.slice(0, -1) + (value < 0 ? NEGATIVE_SIGNS : POSITIVE_SIGNS).charAt(Math.abs(value) % 10);
  },
};

/** For V99 pictures, whose digits are a count of cents. */
export const money: Meaning<Cents> = {
  read(raw, picture) {
    const value = count.read(raw, picture);
    return value instanceof Fault ? value : cents(value);
  },
  write: count.write,
};

export const date: Meaning<Day> = {
  read: (raw) => parseDay(`${raw.slice(0, 4)}-${raw.slice(4, 6)}-${raw.slice(6)}`) ?? not(raw, 'a date as CCYYMMDD'),
  write: (value) => value.slice(0, 4) + value.slice(5, 7) + value.slice(8),
};

export const flag: Meaning<boolean> = {
  read: (raw) => (raw === 'Y' || raw === 'N' ? raw === 'Y' : not(raw, 'Y or N')),
  write: (value) => (value ? 'Y' : 'N'),
};

/** One of a few values, each with a code, which is left-justified. */
export function coded<Value extends string>(codes: Record<Value, string>): Meaning<Value> {
  const values = new Map((Object.keys(codes) as Value[]).map((value) => [codes[value], value]));
  return {
    read: (raw) => values.get(raw.trimEnd()) ?? not(raw, `one of ${[...values.keys()].join(', ')}`),
    write(value, { width }) {
      const code: string | undefined = codes[value];
      return code && code.length <= width ? code.padEnd(width) : new Fault(`has no code for ${value} that fits`);
    },
  };
}

/** Null is blanks, or under a numeric picture zeros. */
export function optional<Value>(meaning: Meaning<Value>): Meaning<Value | null> {
  return {
    read: (raw, picture) => ((picture.numeric ? /^( +|0+)$/ : /^ +$/).test(raw) ? null : meaning.read(raw, picture)),
    write: (value, picture) => (value === null ? emptiness(picture) : meaning.write(value, picture)),
  };
}

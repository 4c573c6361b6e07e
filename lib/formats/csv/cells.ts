/** Cells as people and spreadsheets write them. What could mean two things is a fault, never a guess. */
import { parseDollars, type Cents } from '@/lib/base/money';
import { Fault } from '@/lib/formats/text/fault';
import { quote } from '@/lib/formats/text/problems';
import { transliterate } from '@/lib/formats/text/transliterate';

export interface Cell<Value> {
  read(text: string): Value | Fault;
  /** Matches text that cannot be the start of a different value, and so may end a file with no line break. */
  whole?: RegExp;
}

export function expected(wanted: string, text: string): Fault {
  return new Fault(text ? `${quote(text)} is not ${wanted}. Correct it.` : `The cell is empty. Enter ${wanted}.`);
}

export function optional<Value>(cell: Cell<Value>): Cell<Value | null> {
  return { ...cell, read: (text) => (text ? cell.read(text) : null) };
}

/** Any words, or none. */
export function text(longest: number): Cell<string> {
  return {
    read(value) {
      if (value.includes('\ufffd'))
        return new Fault('A letter was lost in an earlier conversion. Export the file again.');
      if (value.length > longest) return new Fault(`The cell is longer than ${longest} characters. Shorten it.`);
      // The apostrophe that keeps a spreadsheet from running a formula is not part of the value.
      return value.replace(/^'(?=[=+\-@])/, '');
    },
  };
}

export function requiredText(wanted: string, longest: number): Cell<string> {
  const words = text(longest);
  return { read: (value) => (value ? words.read(value) : expected(wanted, value)) };
}

/** One of a few words, whatever its case, accents and punctuation. The first spelling of each is the documented one. */
function choice<const Value>(...options: (readonly [Value, string, ...string[]])[]): Cell<Value> {
  const fold = (word: string): string => transliterate(word).replace(/[ _-]/g, '');
  const values = new Map(options.flatMap(([value, ...spellings]) => spellings.map((word) => [fold(word), value])));
  const words = options.map(([, word]) => word);
  const wanted = [words.slice(0, -1).join(', '), words.at(-1)].filter(Boolean).join(' or ');
  return { read: (word) => values.get(fold(word)) ?? expected(wanted, word), whole: /./ };
}

/** A choice of words that stand for themselves. */
export function oneOf<const Value extends string>(...values: Value[]): Cell<Value> {
  return choice(...values.map((value) => [value, value] as const));
}

export const yesNo = choice([true, 'Y', 'yes', 'true', 't', '1'], [false, 'N', 'no', 'false', 'f', '0']);

export const dollars: Cell<Cents> = {
  read(value) {
    const amount = parseDollars(value);
    if (amount === null) return expected('an amount in dollars and cents, such as 1234.50', value);
    return amount < 0 ? new Fault('The amount is negative. Enter only money received.') : amount;
  },
  whole: /\.\d\d$/,
};

/** A spreadsheet may put a negative amount in brackets, or give it a true minus sign. A mainframe puts the sign last. */
export const signedDollars: Cell<Cents> = {
  read: (text) =>
    parseDollars(text.replace(/^\((.*)\)$|^(.*)-$/, '-$1$2').replace(/[−–]/, '-')) ??
    expected('an amount in dollars and cents, such as 1234.50', text),
  // The last character may have been the sign.
  whole: /[-)]$|^[-−–].*\.\d\d$/,
};

export const count: Cell<number> = {
  read: (value) =>
    /^(\d{1,9}|\d{1,3}(,\d{3}){1,2})(\.0+)?$/.test(value)
      ? Number(value.replaceAll(',', ''))
      : expected('a whole number', value),
};

/** A file's last row. These may end the file in any form: if one were cut short, it would disagree with the rows. */
export const totalColumns = { line_count: { ...count, whole: /./ }, total_amount: { ...dollars, whole: /./ } };

/** Identifiers that hold letters, on a keypad: each letter is one press of the key that it is printed on. */
import { sql, type SQL } from 'drizzle-orm';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const KEYS = '22233344455566677778889999';

export function onKeypad(identifier: string): string {
  return identifier.replace(/[A-Z]/g, (letter) => KEYS.charAt(LETTERS.indexOf(letter))).replace(/\D/g, '');
}

/**
 * `column` is what was given, or is keyed so. Several values can be keyed alike, so a PIN or a code must then choose
 * among them. The expression is written as the indexes on people and orders have it.
 */
export function isKeyed(column: SQL, given: string): SQL {
  const keys = sql`translate(${column}, ${sql.raw(`'${LETTERS}', '${KEYS}'`)})`;
  return sql`(${column} = ${given} or (${column} ~ '[A-Z]' and ${keys} = ${given}))`;
}

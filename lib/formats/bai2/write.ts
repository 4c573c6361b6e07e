import type { Day } from '@/lib/base/day';
import { sum, type Cents } from '@/lib/base/money';
import { shortDay } from '../ded/compact-day';
import { transliterate } from '../text/transliterate';
import { CLOSING_LEDGER, OPENING_LEDGER, type Transaction } from './read';

export interface Statement {
  routingNumber: string;
  accountNumber: string;
  date: Day;
  opening: Cents;
  transactions: readonly Transaction[];
}

const plain = (text: string): string =>
  transliterate(text)
    .replace(/[,/\s]+/g, ' ')
    .trim();

/** One account's final report for a day, as a bank would write it. */
export function writeBai2({ routingNumber, accountNumber, date, opening, transactions }: Statement): string {
  const closing = sum([opening, ...transactions.map(({ amount }) => amount)]);
  const total = transactions.reduce((sofar, { amount }) => sofar + Math.abs(amount), opening + closing);
  const details = transactions.map(({ typeCode, amount, bankReference, customerReference, text }) => {
    // Text runs to the end of its record. Only a record with none ends in a slash.
    const rest = [plain(bankReference), plain(customerReference), plain(text) || '/'];
    return `16,${typeCode},${Math.abs(amount)},Z,${rest.join(',')}`;
  });
  return [
    `01,${routingNumber},${accountNumber},${shortDay(date)},2400,1,,,2/`,
    `02,${accountNumber},${routingNumber},1,${shortDay(date)},2400,USD,2/`,
    `03,${accountNumber},USD,${OPENING_LEDGER},${opening},,,${CLOSING_LEDGER},${closing},,/`,
    ...details,
    `49,${total},${details.length + 2}/`,
    `98,${total},1,${details.length + 4}/`,
    `99,${total},1,${details.length + 6}/\n`,
  ].join('\n');
}

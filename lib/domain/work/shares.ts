/** Money's orders as text, for the command line and for an address: CASE, CASE/ORDER or CASE/ORDER=12.34. */
import { parseDollars, toDecimal } from '@/lib/base/money';
import { Refused } from '../access';
import type { Decision } from '../receipts/research';

export type Share = Decision['shares'][number];

/** A case, order or participant number as someone typed it. Some states' have letters. */
export function identifierFrom(typed: string): string {
  return typed.toUpperCase().replace(/[\s\p{C}-]/gu, '');
}

export function parseShare(text: string): Share {
  const [, caseNumber, orderNumber, typed] = /^(\w+)(?:\/([^=\p{C}]+))?(?:=(.+))?$/u.exec(text.toUpperCase()) ?? [];
  const amount = typed === undefined ? undefined : parseDollars(typed);
  if (!caseNumber || amount === null) throw new Refused('Give CASE, CASE/ORDER or CASE/ORDER=12.34.');
  return { caseNumber, orderNumber, amount };
}

export function formatShare({ caseNumber, orderNumber, amount }: Share): string {
  return caseNumber + (orderNumber ? `/${orderNumber}` : '') + (amount === undefined ? '' : `=${toDecimal(amount)}`);
}

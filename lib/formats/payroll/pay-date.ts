import { parseDay, type Day } from '@/lib/base/day';
import { recentDate } from '@/lib/formats/csv/date-cells';
import { undress } from '@/lib/formats/csv/identifier-cells';
import { parseCompactDay } from '@/lib/formats/ded/compact-day';
import { dayOfSerial } from '@/lib/formats/spreadsheets/cell-text';
import { shown } from '@/lib/formats/spreadsheets/mask';
import { Fault } from '@/lib/formats/text/fault';
import { because, type PayrollReason } from './problems';

export const SERIAL = /^\d{5}(\.\d+)?$/;

const LONGEST = 60;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
/** The day is taken as written, whatever the time and zone. */
const TIME = /(?:T|,? )\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[AP]M)? ?(?:Z|UTC|[-+]\d\d:?\d\d)?$/i;
const ORDINAL = /(?<=\d)(?:st|nd|rd|th)\b/i;

export function readPayDate(cell: string): Day | PayrollReason {
  if (!cell) return because('date-missing');
  const [first, ...others] = daysIn(cell);
  if (!first) return because('date-invalid', { value: shown(cell) });
  return others.length > 0 ? because('date-ambiguous', { value: shown(cell) }) : first;
}

export function isDate(cell: string): boolean {
  return daysIn(cell).length > 0;
}

/** Without a weekday, a time or an ordinal's ending. */
export function bareDate(cell: string): string {
  return undress(cell).replace(WEEKDAY, '').replace(TIME, '').replace(ORDINAL, '');
}

// A payroll repeats one date on every row.
let last: { cell: string; days: Day[] } = { cell: '', days: [] };

/** Every day of this century that the cell could mean. */
function daysIn(cell: string): Day[] {
  if (cell.length > LONGEST) return [];
  if (cell !== last.cell) {
    const days = readingsOf(bareDate(cell)).filter((day): day is Day => day?.startsWith('20') ?? false);
    last = { cell, days: [...new Set(days)] };
  }
  return last.days;
}

function readingsOf(text: string): (Day | null)[] {
  if (SERIAL.test(text)) return [dayOfSerial(Number(text), false), monthFirst(`0${text}`)];
  if (/^(\d{6}|\d{8})$/.test(text)) return [parseCompactDay(text), monthFirst(text)];
  if (/^\d{7}$/.test(text)) return [monthFirst(`0${text}`)];
  const [, a, b, year] = /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(text) ?? [];
  if (year) return [spelled(`${a}/${b}/${year}`), spelled(`${b}/${a}/${year}`)];
  return [spelled(text.replace(/^([a-z]{3,9})-(\d\d?)-/i, '$1 $2 '))];
}

/** MMDDYY or MMDDYYYY. */
function monthFirst(digits: string): Day | null {
  const year = digits.length === 6 ? `20${digits.slice(4)}` : digits.slice(4);
  return parseDay(`${year}-${digits.slice(0, 2)}-${digits.slice(2, 4)}`);
}

function spelled(text: string): Day | null {
  const day = recentDate.read(text);
  return day instanceof Fault ? null : day;
}

const PAY_DATE_LABEL = /\b(?:pay|check|payment) ?(?:date|day)\b\W*(\d[\w/-]+|[a-z]+\.? \d\d?,? \d{4})/gi;

/** The day that a report's titles call the pay date, if they name just one. A period's end is not it. */
export function payDateInTitles(titles: readonly string[]): Day | null {
  const found = titles.flatMap((title) => [...title.matchAll(PAY_DATE_LABEL)].flatMap(([, text = '']) => daysIn(text)));
  return new Set(found).size === 1 ? (found[0] ?? null) : null;
}

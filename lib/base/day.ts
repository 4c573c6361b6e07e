import { DAY_MS } from './clock';
import { remembered } from './remembered';

/** A calendar date as YYYY-MM-DD, with no time or zone. Days compare correctly as strings. */
export type Day = string & { readonly __brand: 'Day' };

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function daysInMonth(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && leap ? 29 : (MONTH_LENGTHS[month - 1] ?? 0);
}

/** Gives null unless the text is YYYY-MM-DD and such a day exists. */
export function parseDay(text: string): Day | null {
  if (!/^[12]\d{3}-\d\d-\d\d$/.test(text)) return null;
  const date = Number(text.slice(8));
  return date >= 1 && date <= daysInMonth(Number(text.slice(0, 4)), Number(text.slice(5, 7))) ? (text as Day) : null;
}

export function day(text: string): Day {
  const parsed = parseDay(text);
  if (!parsed) throw new RangeError(`${text} is not a date`);
  return parsed;
}

export function addDays(from: Day, count: number): Day {
  return new Date(Date.parse(from) + count * DAY_MS).toISOString().slice(0, 10) as Day;
}

/** Keeps the day of the month, or takes the month's last day when it is too short. */
export function addMonths(from: Day, count: number): Day {
  const first = new Date(startOfMonth(from));
  first.setUTCMonth(first.getUTCMonth() + count);
  const last = endOfMonth(first.toISOString().slice(0, 10) as Day);
  return from.slice(8) < last.slice(8) ? ((last.slice(0, 8) + from.slice(8)) as Day) : last;
}

export function daysBetween(from: Day, to: Day): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

/** 0 is Sunday. */
export function weekday(of: Day): number {
  return new Date(of).getUTCDay();
}

export function startOfMonth(of: Day): Day {
  return `${of.slice(0, 8)}01` as Day;
}

export function endOfMonth(of: Day): Day {
  return `${of.slice(0, 8)}${daysInMonth(Number(of.slice(0, 4)), Number(of.slice(5, 7)))}` as Day;
}

export function latest(first: Day, ...rest: Day[]): Day {
  return rest.reduce((a, b) => (a > b ? a : b), first);
}

export function dayAt(instant: Date, timeZone: string): Day {
  return wallClock(instant, timeZone).slice(0, 10) as Day;
}

/** The wall clock's HH:MM. */
export function timeAt(instant: Date, timeZone: string): string {
  return wallClock(instant, timeZone).slice(11, 16);
}

/**
 * The moment at which the zone's wall clock shows `time` (HH:MM) on a day. A time that comes twice is the first, and
 * one that the clocks skip is an hour later.
 */
export function instantOf(on: Day, time: string, timeZone: string): Date {
  const wall = Date.parse(`${on}T${time}Z`);
  const [before, after] = [offsetAt(wall - DAY_MS, timeZone), offsetAt(wall + DAY_MS, timeZone)];
  const holds = (offset: number): boolean => offsetAt(wall - offset, timeZone) === offset;
  return new Date(wall - (before === after || holds(before) || !holds(after) ? before : after));
}

function wallClock(instant: Date, timeZone: string): string {
  return new Date(instant.getTime() + offsetAt(instant.getTime(), timeZone)).toISOString();
}

const offsetNames = remembered(
  (timeZone: string) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', year: 'numeric' }),
);

/** How far the zone is ahead of UTC. Temporal's polyfill takes many times as long, and every page asks often. */
function offsetAt(ms: number, timeZone: string): number {
  const [, sign, hours = 0, minutes = 0] = /GMT(\D)(\d\d):(\d\d)/.exec(offsetNames(timeZone).format(ms)) ?? [];
  return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

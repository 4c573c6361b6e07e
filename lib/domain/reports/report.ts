/** The one shape of a report, from which its page, its charts and its CSV files are all made. */
import { sql, type SQL } from 'drizzle-orm';
import { instant } from '@/db/query';
import { addDays, daysBetween, instantOf, type Day } from '@/lib/base/day';
import { cents, formatDollars, toDecimal } from '@/lib/base/money';
import type { Context } from '../context';
import { asCsv } from '../records/downloads';
import type { Part } from './breakdown';

/** Both days count. */
export interface Period {
  from: Day;
  to: Day;
}

/** Money is in cents, and a share is a fraction of one. */
export type Unit = 'count' | 'money' | 'share' | 'seconds';

export interface Figure {
  label: string;
  unit: Unit;
  /** Null when there is nothing to measure. */
  value: number | null;
  note?: string;
  /** Against its target, if it has one. */
  met?: boolean;
}

export interface ReportTable {
  /** For its file's name. */
  key: string;
  title: string;
  /** The heading of the rows' names. */
  by: string;
  columns: { heading: string; unit: Unit }[];
  rows: { name: string; values: (number | null)[] }[];
  /** The column to draw: as `bars` for things, or as `columns` for time. */
  chart: { column: number; as: 'bars' | 'columns' };
}

export interface Report {
  figures: Figure[];
  tables: ReportTable[];
}

export function shareOf(part: number, whole: number): number | null {
  return whole === 0 ? null : part / whole;
}

export function totalOf<Key extends string>(rows: Record<Key, number>[], key: Key): number {
  return rows.reduce((total, row) => total + row[key], 0);
}

/** Amounts, with each one's share of them all. */
export function moneyTable(by: string, parts: Part[], counted = 'Lines'): ReportTable {
  const whole = totalOf(parts, 'amount');
  return {
    key: by.toLowerCase().replaceAll(' ', '-'),
    title: `By ${by.toLowerCase()}`,
    by,
    columns: [
      { heading: counted, unit: 'count' },
      { heading: 'Amount', unit: 'money' },
      { heading: 'Share', unit: 'share' },
    ],
    rows: parts.map(({ name, lines, amount }) => ({ name, values: [lines, amount, shareOf(amount, whole)] })),
    chart: { column: 1, as: by === 'Day' || by === 'Month' ? 'columns' : 'bars' },
  };
}

/** Rounded down, so that 99.899% is never shown as a target of 99.9% met. The nudge undoes binary rounding. */
function percent(share: number): string {
  return String(Math.floor(share * 10_000 + 1e-7) / 100);
}

export function formatValue(value: number | null, unit: Unit): string {
  if (value === null) return 'No data';
  if (unit === 'money') return formatDollars(cents(value));
  if (unit === 'share') return `${percent(value)}%`;
  if (unit === 'count') return value.toLocaleString('en-US');
  const seconds = Math.round(value);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

const IN_CSV: Record<Unit, { suffix: string; cell(value: number): string }> = {
  count: { suffix: '', cell: String },
  money: { suffix: ' ($)', cell: (value) => toDecimal(cents(value)) },
  share: { suffix: ' (%)', cell: percent },
  seconds: { suffix: ' (seconds)', cell: (value) => String(Math.round(value)) },
};

export function tableAsCsv({ by, columns, rows }: ReportTable): Buffer {
  const cellsOf = (values: (number | null)[]): (string | null)[] =>
    columns.map(({ unit }, index) => (typeof values[index] === 'number' ? IN_CSV[unit].cell(values[index]) : null));
  return asCsv([
    [by, ...columns.map(({ heading, unit }) => heading + IN_CSV[unit].suffix)],
    ...rows.map(({ name, values }) => [name, ...cellsOf(values)]),
  ]);
}

export function dayWithin(column: SQL, { from, to }: Period): SQL {
  return sql`${column} between ${from} and ${to}`;
}

export function momentWithin(ctx: Context, column: SQL, { from, to }: Period): SQL {
  const start = (on: Day): SQL => instant(instantOf(on, '00:00', ctx.policy.timeZone));
  return sql`${column} >= ${start(from)} and ${column} < ${start(addDays(to, 1))}`;
}

const MOST_DAYS_BY_DAY = 62;

/** A short period is shown by day, and a long one by month. */
export function stepsOf({ from, to }: Period, day: SQL): { by: 'Day' | 'Month'; name: SQL } {
  const daily = daysBetween(from, to) < MOST_DAYS_BY_DAY;
  return { by: daily ? 'Day' : 'Month', name: sql`to_char(${day}, ${daily ? 'YYYY-MM-DD' : 'YYYY-MM'})` };
}

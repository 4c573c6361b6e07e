/** What a run has measured, and how it is printed. */
import { table } from '@/lib/cli/output';

export interface Comparison {
  work: string;
  ours: number;
  baseline: number;
  unit: 's' | 'ms' | 'requests/s' | 'kB';
  target: { atMost: number } | { atLeast: number } | { moreBy: number };
}

/** The same work at a tenth of the size, and at the whole. */
export interface Growth {
  work: string;
  tenth: number;
  whole: number;
  megabytes: [number, number];
}

export interface Check {
  work: string;
  found: string;
  met: boolean;
}

export interface Results {
  comparisons: Comparison[];
  growth: Growth[];
  checks: Check[];
}

const MOST_GROWTH = 12;
const MOST_MEGABYTES = 400;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.slice(Math.ceil(sorted.length / 2) - 1, Math.floor(sorted.length / 2) + 1);
  return middle.reduce((a, b) => a + b) / middle.length;
}

export const count = (n: number): string => n.toLocaleString('en-US');
const figure = (n: number): string => n.toLocaleString('en-US', { maximumSignificantDigits: 3 });
const verdict = (met: boolean): string => (met ? 'met' : 'MISSED');

function judged({ ours, baseline, unit, target }: Comparison): string[] {
  const ratio = ours / baseline;
  if ('atMost' in target) return [`${figure(ratio)}×`, `at most ${target.atMost}×`, verdict(ratio <= target.atMost)];
  if ('atLeast' in target)
    return [`${figure(100 * ratio)}%`, `at least ${100 * target.atLeast}%`, verdict(ratio >= target.atLeast)];
  const more = ours - baseline;
  return [`+${figure(more)} ${unit}`, `at most +${target.moreBy} ${unit}`, verdict(more <= target.moreBy)];
}

export function describe({ comparisons, growth, checks }: Results): string[] {
  const section = (headings: string[], rows: string[][]): string[] =>
    rows.length > 0 ? ['', ...table([headings, ...rows])] : [];
  return [
    ...section(
      ['Work', 'Ours', 'Baseline', 'Ratio', 'Target'],
      comparisons.map((row) => [
        row.work,
        `${figure(row.ours)} ${row.unit}`,
        `${figure(row.baseline)} ${row.unit}`,
        ...judged(row),
      ]),
    ),
    ...section(
      ['Ten times the input', 'A tenth', 'Whole', `At most ${MOST_GROWTH}×`, '', `Under ${MOST_MEGABYTES} MB`],
      growth.map(({ work, tenth, whole, megabytes }) => [
        work,
        `${figure(tenth)} s`,
        `${figure(whole)} s`,
        `${figure(whole / tenth)}×`,
        verdict(whole / tenth <= MOST_GROWTH),
        `${megabytes.map(Math.round).join(', ')} MB`,
        verdict(Math.max(...megabytes) < MOST_MEGABYTES),
      ]),
    ),
    ...section(
      ['Under load', 'Found'],
      checks.map(({ work, found, met }) => [work, found, verdict(met)]),
    ),
  ];
}

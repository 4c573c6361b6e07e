/** How a report's headings are matched to the fields that a reader wants. */
import { headingKey } from '@/lib/formats/csv/header';
import { transliterate } from '@/lib/formats/text/transliterate';

/** Patterns are tried on a heading's key: see `keyOf`. */
export interface FieldSpec {
  /**
   * Headings that mean this field, best first. One of the first kind is believed whatever is under it, so that bad
   * cells are reported; a later kind only when its cells fit.
   */
  headings: readonly RegExp[];
  /** Headings that may mean it, and are asked about when their cells fit. */
  hints?: RegExp;
  /** Headings that are never offered for it. */
  never?: RegExp;
  /** With no heading for it, a required field is always asked about, and a wanted one if some column's cells fit. */
  need: 'required' | 'wanted' | 'optional';
  /** It says whom a row is about. A header names at least one such field. */
  identifies?: boolean;
  fits(cell: string): boolean;
  /** Stricter than `fits`, for offering a column whose heading says nothing. */
  suggests?(cell: string): boolean;
  /** Cells that show a column to be something else, whatever its heading. */
  belies?(cell: string): boolean;
  /** Another column that leaves the field in doubt even when one is plainly headed for it. */
  rival?: { heading: RegExp; holds(cell: string): boolean };
}

export type Fields<Field extends string = string> = Readonly<Record<Field, FieldSpec>>;

const LONGEST_HEADING = 80;
const INSTRUCTIONS = /\b(Y(ES)? ?(\/|OR) ?NO?|REQUIRED|OPTIONAL|USD|NO DASHES|[MDYC]{2,4}([-/]?[MDYC]{2,4}){2})\b/g;
const DATA = /\d{5}|\d[.,]\d\d|\d[-/]\d+[-/]\d/;

/** Lower-case letters and digits without a template's instructions: "Case # (required)" is `casenumber`. */
export function keyOf(heading: string): string {
  return headingKey(transliterate(heading.slice(0, LONGEST_HEADING)).replace(INSTRUCTIONS, '').replace(/#/g, 'NUMBER'));
}

/** No cell is an identifier, an amount or a date. */
export function isWordy(cells: readonly string[]): boolean {
  return !cells.some((cell) => DATA.test(cell) && !/[a-z]{3}.*\s/i.test(cell));
}

/** How many fields a row names, or 0 if it cannot be a header. */
export function headerScore(cells: readonly string[], fields: Fields): number {
  if (!isWordy(cells)) return 0;
  const keys = cells.filter(Boolean).map(keyOf);
  if (keys.length < 2) return 0;
  const named = Object.values(fields).filter(({ headings }) =>
    headings.some((heading) => keys.some((key) => heading.test(key))),
  );
  return named.length >= 2 && named.some(({ identifies }) => identifies) ? named.length : 0;
}

/** Whether a heading plainly names a field, and its group's does not say otherwise, as "YTD" does over "Amount". */
export function standsAlone(heading: string, group: string, fields: Fields): boolean {
  const [key, groupKey] = [keyOf(heading), keyOf(group)];
  const specs = Object.values(fields);
  if (specs.some(({ headings }) => headings[0]?.test(groupKey + key))) return false;
  return specs.some(
    ({ headings, never, rival }) => headings[0]?.test(key) && !never?.test(groupKey) && !rival?.heading.test(groupKey),
  );
}

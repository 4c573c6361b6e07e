import type { ColumnChoice, ColumnQuestion } from '@/lib/formats/spreadsheets/columns';
import type { Refusal } from '@/lib/formats/spreadsheets/refusals';
import type { Place } from '@/lib/formats/spreadsheets/sheet';

/** In the order of the form and the template. */
export const HIRE_FIELDS = [
  'firstName',
  'middleName',
  'lastName',
  'ssn',
  'birthDate',
  'line1',
  'line2',
  'city',
  'state',
  'zip',
  'hiredOn',
  'stateOfHire',
] as const;

export type HireField = (typeof HIRE_FIELDS)[number];

/** As a form would give them: a date that could be read is YYYY-MM-DD, and anything else is as it was written. */
export type HireCells = Record<HireField, string>;

export type HireColumn = HireField | 'fullName' | 'fein';

/** What only the file can show of a row. */
export type RowMark = 'misaligned' | 'cut-off' | 'hidden' | 'ssn-padded' | 'accents-guessed';

export interface HireRow extends Place {
  cells: HireCells;
  /** Of the employer, if the file names one. */
  fein: string | null;
  marks: RowMark[];
}

/** By the signature of a table's headings. */
export type HireAnswers = Record<string, ColumnChoice<HireColumn> & { skip?: boolean }>;

export type HireQuestion = ColumnQuestion<HireColumn>;

export type HiresResult =
  | { outcome: 'rows'; rows: HireRow[]; unreadSheets: string[] }
  | { outcome: 'question'; question: HireQuestion }
  | { outcome: 'refused'; refusal: Refusal | 'no-hires' | 'unreadable' };

export const MOST_HIRES = 10_000;

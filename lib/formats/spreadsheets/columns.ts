/** Decides which column holds each field, and words a question about those that are uncertain. */
import { keyOf, type Fields, type FieldSpec } from './headings';
import { maskSsns } from './mask';
import type { Place } from './sheet';
import type { Table } from './tables';

/** Each field's column, from 0. Null says that the file has none. */
export type ColumnChoice<Field extends string> = Partial<Record<Field, number | null>>;

export interface Doubt<Field extends string> {
  field: Field;
  /** No heading plainly means the field, or more than one may. */
  why: 'unnamed' | 'several';
  /** A required field cannot be answered with null. */
  required: boolean;
  /** The likely columns. There may be none, and any column may be chosen. */
  candidates: number[];
}

export interface Layout<Field extends string> {
  columns: Partial<Record<Field, number>>;
  doubts: Doubt<Field>[];
}

export interface ColumnQuestion<Field extends string> extends Place, Layout<Field> {
  /** The key under which to give the answer, and to remember it. */
  signature: string;
  headings: string[];
  /** The first rows, as wide as `headings`, with SSNs masked. */
  preview: { line: number; cells: string[] }[];
}

interface Column {
  at: number;
  key: string;
  /** The first cells that are not blank. */
  sample: string[];
}

const SAMPLE_SIZE = 50;
const PREVIEW_ROWS = 5;
const PREVIEW_CHARACTERS = 60;

export function chooseColumns<Field extends string>(
  table: Table,
  fields: Fields<Field>,
  answer: ColumnChoice<Field> = {},
): Layout<Field> {
  const layout: Layout<Field> = { columns: {}, doubts: [] };
  const free = new Map(columnsOf(table).map((column) => [column.at, column]));
  const take = (field: Field, at: number): void => {
    layout.columns[field] = at;
    free.delete(at);
  };

  // An answer that cannot be right, such as one column for two fields, is no answer.
  const unanswered = (Object.keys(fields) as Field[]).filter((field) => {
    const at = answer[field];
    if (at === null) return fields[field].need === 'required';
    if (at === undefined || !free.has(at)) return true;
    take(field, at);
    return false;
  });

  const named = new Map(unanswered.map((field) => [field, namedFor(fields[field], [...free.values()], table)]));
  const headed = new Set([...named.values()].flat());
  const spare = [...free.values()].filter((column) => !headed.has(column));

  for (const [field, columns] of named) {
    const spec = fields[field];
    const required = spec.need === 'required';
    const [first] = columns;
    if (first) {
      const rivals = spare.filter((column) => isRival(spec, column, table));
      const candidates = [...columns, ...rivals].map(({ at }) => at);
      if (candidates.length === 1) take(field, first.at);
      else layout.doubts.push({ field, why: 'several', required, candidates });
    } else {
      const candidates = spare.filter((column) => mayHold(spec, column, table)).map(({ at }) => at);
      if (required || candidates.length > 0) layout.doubts.push({ field, why: 'unnamed', required, candidates });
    }
  }
  return layout;
}

function columnsOf({ headings, rows }: Table): Column[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.findLastIndex(Boolean) + 1), 0);
  return Array.from({ length: Math.max(width, headings.findLastIndex(Boolean) + 1) }, (_, at) => {
    const sample: string[] = [];
    for (const { cells } of rows) {
      const cell = cells[at];
      if (cell && sample.push(cell) === SAMPLE_SIZE) break;
    }
    return { at, key: keyOf(headings[at] ?? ''), sample };
  });
}

function mostly({ sample }: Column, test: (cell: string) => boolean): boolean {
  return sample.length > 0 && sample.filter(test).length * 2 >= sample.length;
}

/** The columns under the best kind of heading that the table has. An empty column or a copy is no second choice. */
function namedFor({ headings, fits, belies }: FieldSpec, columns: readonly Column[], { rows }: Table): Column[] {
  for (const [rank, heading] of headings.entries()) {
    const named = columns.filter(
      (column) =>
        column.key &&
        heading.test(column.key) &&
        (rank === 0 || mostly(column, fits)) &&
        !(belies && mostly(column, belies)),
    );
    const [first, ...others] = named.filter(({ sample }) => sample.length > 0);
    if (first) return [first, ...others.filter(({ at }) => rows.some(({ cells }) => cells[at] !== cells[first.at]))];
    if (named.length > 0) return named.slice(0, 1);
  }
  return [];
}

function isRival({ rival, never }: FieldSpec, { at, key }: Omit<Column, 'sample'>, { rows }: Table): boolean {
  if (!rival?.heading.test(key) || never?.test(key)) return false;
  return rows.some(({ cells }) => rival.holds(cells[at] ?? ''));
}

/** The columns that may hold part of a field, whichever was chosen for it. */
export function rivalsOf(table: Table, spec: FieldSpec): number[] {
  return table.headings.flatMap((heading, at) => (isRival(spec, { at, key: keyOf(heading) }, table) ? [at] : []));
}

function mayHold(
  { need, hints, never, fits, suggests = fits }: FieldSpec,
  column: Column,
  { recognized }: Table,
): boolean {
  if (never?.test(column.key) || !mostly(column, suggests)) return false;
  return need !== 'optional' || !recognized || Boolean(hints?.test(column.key));
}

export function questionAbout<Field extends string>(table: Table, layout: Layout<Field>): ColumnQuestion<Field> {
  const columns = columnsOf(table);
  const masked = (cells: readonly string[]): string[] =>
    columns.map(({ at }) => maskSsns(cells[at] ?? '').slice(0, PREVIEW_CHARACTERS));
  return {
    ...layout,
    sheet: table.sheet.name,
    line: table.line,
    signature: table.signature,
    headings: masked(table.headings),
    preview: table.rows.slice(0, PREVIEW_ROWS).map(({ line, cells }) => ({ line, cells: masked(cells) })),
  };
}

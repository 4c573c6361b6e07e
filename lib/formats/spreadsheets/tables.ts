/** Finds the tables in a sheet: under titles, across page breaks, one after another, or with no header at all. */
import { createHash } from 'node:crypto';
import { headerScore, isWordy, keyOf, standsAlone, type Fields } from './headings';
import type { Sheet, SheetRow } from './sheet';

export interface Table {
  sheet: Sheet;
  /** The header's line or, without one, the first row's. */
  line: number;
  /** All blank when there is no header. */
  headings: string[];
  /** Whether the header names known fields. */
  recognized: boolean;
  /** The same for every export of one report, however it was saved. */
  signature: string;
  /** What stands above the sheet's first header. */
  titles: SheetRow[];
  /** Everything below the header but its repeats: details, totals and footers. */
  rows: SheetRow[];
}

/** Fewer cells than this, and a row under no known header is taken for a title. */
const NARROWEST_RECORD = 3;
const IDENTIFIER = /\d{7}|\d{3}-\d\d-\d{4}/;

export function findTables(sheet: Sheet, fields: Fields): Table[] {
  const tables: Table[] = [];
  const titles: SheetRow[] = [];
  let headerEnd = 0;
  for (const [at, row] of sheet.rows.entries()) {
    if (row.line <= headerEnd) continue;
    const current = tables.at(-1);
    const header = headerAt(row, sheet.rows[at + 1], fields);
    if (!header) {
      (current?.rows ?? titles).push(row);
      continue;
    }
    const { line, cells: headings } = header;
    const signature = signatureOf(headings.map(keyOf));
    headerEnd = line;
    if (signature === current?.signature) continue;
    // A header with nothing under it was a title, or the top of this one.
    if (current?.rows.length === 0) tables.pop();
    const above = tables.length === 0 ? titles : [];
    tables.push({ sheet, line, headings, recognized: true, signature, titles: above, rows: [] });
  }
  return tables.length > 0 ? tables : unrecognizedTable(sheet);
}

/** A header may be stacked on two lines: "Case" over "Number", or "Support" over both "Current" and "Arrears". */
function headerAt(row: SheetRow, next: SheetRow | undefined, fields: Fields): SheetRow | null {
  if (!isWordy(row.cells)) return null;
  const score = headerScore(row.cells, fields);
  if (next?.line === row.line + 1 && filled(row) > 1 && isWordy(next.cells)) {
    const { cells, grouped } = stack(row.cells, next.cells, fields);
    const [both, lower] = [headerScore(cells, fields), headerScore(next.cells, fields)];
    const belongs = grouped && score > 0 && both > 0 && both >= lower;
    if (belongs || both > Math.max(score, lower)) return { line: next.line, cells };
  }
  return score > 0 ? row : null;
}

/** A heading that is merged over several columns stands in the first of them, and says only what they have in common. */
function stack(upper: string[], lower: string[], fields: Fields): { cells: string[]; grouped: boolean } {
  const headsGroup = (at: number): boolean => Boolean(upper[at] && !upper[at + 1] && lower[at] && lower[at + 1]);
  const cells = Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    const [group, own] = [upper[at] ?? '', lower[at] ?? ''];
    return headsGroup(at) && standsAlone(own, group, fields) ? own : `${group} ${own}`.trim();
  });
  return { cells, grouped: upper.some((_, at) => headsGroup(at)) };
}

function unrecognizedTable(sheet: Sheet): Table[] {
  const start = sheet.rows.findIndex(
    (row) => filled(row) >= NARROWEST_RECORD && row.cells.some((cell) => IDENTIFIER.test(cell)),
  );
  const first = sheet.rows[start];
  if (!first) return [];
  const above = sheet.rows[start - 1];
  const header = above && isWordy(above.cells) && filled(above) >= filled(first) ? above : null;
  const rows = sheet.rows.slice(start);
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const headings = header?.cells ?? Array<string>(width).fill('');
  // With no headings, the shapes of the first row's cells keep an answer from being used for another layout.
  const signature = signatureOf(header ? headings.map(keyOf) : [String(width), ...first.cells.map(shapeOf)]);
  const titles = sheet.rows.slice(0, header ? start - 1 : start);
  return [{ sheet, line: (header ?? first).line, headings, recognized: false, signature, titles, rows }];
}

function filled({ cells }: SheetRow): number {
  return cells.filter(Boolean).length;
}

function shapeOf(cell: string): string {
  if (IDENTIFIER.test(cell)) return `identifier${cell.length > 9 ? cell.length : ''}`;
  if (/\d[-/]\w+[-/]\d/.test(cell)) return 'date';
  return /\d/.test(cell) ? 'number' : '';
}

function signatureOf(keys: readonly string[]): string {
  const named = keys.slice(0, keys.findLastIndex(Boolean) + 1);
  return createHash('sha256').update(named.join()).digest('hex').slice(0, 32);
}

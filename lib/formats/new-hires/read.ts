/** Reads an employer's list of new hires with the reader of payroll files. See docs/employers.md. */
import { looksLikeSsn } from '@/lib/formats/payroll/identifiers';
import { alignmentCheck } from '@/lib/formats/spreadsheets/alignment';
import { chooseColumns, questionAbout, type ColumnChoice, type Layout } from '@/lib/formats/spreadsheets/columns';
import { readSheets, readUpload } from '@/lib/formats/spreadsheets/read';
import { isRefusal, tooManyRows } from '@/lib/formats/spreadsheets/refusals';
import type { SheetRow } from '@/lib/formats/spreadsheets/sheet';
import { findTables, type Table } from '@/lib/formats/spreadsheets/tables';
import { hireRowOf, WHOLE_ADDRESS, type Columns } from './cells';
import { HIRE_COLUMNS } from './fields';
import { MOST_HIRES, type HireAnswers, type HireColumn, type HireRow, type HiresResult } from './types';

const FOOTER = /\b(?:(?:sub|grand)?totals?|totales|count|page \d|printed|generated|end of report)\b/i;

/** Bad input never throws. After a question, call it again with the same bytes and the answers so far. */
export async function readNewHires(upload: Uint8Array, answers: HireAnswers = {}): Promise<HiresResult> {
  const bytes = await readUpload(upload);
  const sheets = isRefusal(bytes) ? bytes : await readSheets(bytes, HIRE_COLUMNS);
  if (isRefusal(sheets)) return { outcome: 'refused', refusal: sheets };

  const found: HireRow[][] = [];
  for (const table of sheets.flatMap((sheet) => (sheet.hidden ? [] : findTables(sheet, HIRE_COLUMNS)))) {
    const answer = answers[table.signature] ?? {};
    if (answer.skip) continue;
    const layout = layoutOf(table, answer);
    if (layout.doubts.length > 0 && table.rows.length > 0) {
      return { outcome: 'question', question: questionAbout(table, layout) };
    }
    found.push(hiresIn(table, layout.columns));
  }

  const rows = found.flat();
  if (rows.length === 0) return { outcome: 'refused', refusal: 'no-hires' };
  if (rows.length > MOST_HIRES) return { outcome: 'refused', refusal: tooManyRows(MOST_HIRES) };
  const read = new Set(rows.map((row) => row.sheet));
  const unread = sheets.filter((sheet) => sheet.rows.length > 0 && !read.has(sheet.name));
  return { outcome: 'rows', rows, unreadSheets: unread.flatMap(({ name }) => name ?? []) };
}

/** A name or an address may be in one column. Where it is not, each of its parts is required. */
function layoutOf(table: Table, answer: ColumnChoice<HireColumn>): Layout<HireColumn> {
  const { columns } = chooseColumns(table, HIRE_COLUMNS, answer);
  const place = columns.city ?? columns.line1 ?? -1;
  const required: HireColumn[] = [];
  if (columns.fullName === undefined) required.push('lastName', 'firstName');
  if (!table.rows.some(({ cells }) => WHOLE_ADDRESS.test(cells[place] ?? ''))) required.push('city', 'state', 'zip');

  const fields = { ...HIRE_COLUMNS };
  for (const field of required) fields[field] = { ...fields[field], need: 'required' };
  const layout = chooseColumns(table, fields, answer);
  // With no headings almost any column could be an optional field, and asking of each would help nobody.
  return { ...layout, doubts: layout.doubts.filter((doubt) => doubt.required || doubt.why === 'several') };
}

/** In doubt a row is a hire, which then shows its errors. Sorting a sheet can leave some above its header. */
function hiresIn(table: Table, columns: Columns): HireRow[] {
  const hasSsn = ({ cells }: SheetRow): boolean => looksLikeSsn(cells[columns.ssn ?? -1] ?? '');
  const isHire = (row: SheetRow): boolean => {
    const text = row.cells.join(' ');
    if (hasSsn(row) || /\d{3}-?\d\d-?\d{4}/.test(text)) return true;
    return (
      Object.values(columns).filter((at) => /[\p{L}\d]/u.test(row.cells[at] ?? '')).length >= 2 && !FOOTER.test(text)
    );
  };
  const records = [...table.titles.filter(hasSsn), ...table.rows.filter(isHire)];
  const misalignment = alignmentCheck(table, records);
  return records.map((record) => {
    const row = hireRowOf(record, columns, table.sheet);
    return misalignment(record) ? { ...row, marks: ['misaligned', ...row.marks] } : row;
  });
}

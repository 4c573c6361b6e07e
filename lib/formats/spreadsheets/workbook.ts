/** Workbooks: .xlsx, .xls, and the HTML and XML that pass for .xls. */
import type { CellObject, ParsingOptions, WorkBook, WorkSheet } from '@e965/xlsx';
import { bytesSource } from '@/lib/formats/source';
import { decodeWhole } from '@/lib/formats/text/decode';
import { valuesOnly } from './biff';
import { boundedReads } from './bounded';
import { cellText, type WorkbookTraits } from './cell-text';
import { workbookStream } from './compound';
import { LIMITS } from './limits';
import { claimsTooMuch, withoutRanges } from './ranges';
import { isRefusal, overLimit, refusal, type Refusal } from './refusals';
import { shortened, type Sheet, type SheetRow } from './sheet';
import { unzip, type ZipEntry } from './zip';

// The library exports this, and its types leave it out.
declare module '@e965/xlsx' {
  export function parse_zip(parts: unknown, options: ParsingOptions): WorkBook;
}

type Parser = (xlsx: typeof import('@e965/xlsx')) => WorkBook;

/** Each checks its form of file before the library is trusted with it. */
const PARSERS = { zip: zipParser, compound: compoundParser, markup: markupParser };

/** `cellStyles` is what reveals hidden rows, and `raw` keeps HTML's text from being taken for numbers. */
const OPTIONS = {
  dense: true,
  raw: true,
  cellNF: true,
  cellStyles: true,
  sheetStubs: true,
  cellText: false,
  cellHTML: false,
} satisfies ParsingOptions;

const WORKBOOK_PART = /^(xl\/workbook\.(xml|bin)|content\.xml)$/i;
const MARKUP_END = /<\/(\w+:)?(table|body|html|workbook)>[^<]*$/i;
const FILLED_ROW_END = Buffer.from('</c></row>');

export async function readWorkbook(bytes: Buffer, form: keyof typeof PARSERS): Promise<Sheet[] | Refusal> {
  const parse = await PARSERS[form](bytes);
  if (typeof parse !== 'function') return parse;
  // Loaded only now: it is large, and most uploads are text.
  const xlsx = await import('@e965/xlsx');
  try {
    return sheetsOf(parse(xlsx));
  } catch (error) {
    return refusal(/password|encrypt/i.test(String(error)) ? 'workbook-locked' : 'workbook-damaged');
  }
}

function zipParser(bytes: Buffer): Parser | Refusal {
  const entries = unzip(bytes);
  if (isRefusal(entries)) return entries;
  if (!entries.some(({ name }) => WORKBOOK_PART.test(name))) return refusal('file-archive');
  const repeating = entries.filter(({ name }) => /(^|\/)content\.xml$/i.test(name));
  if (surelyTooLong(entries) || repeating.some(({ content }) => claimsTooMuch(content.toString('latin1'))))
    return overLimit('rows');
  // Handed over unzipped, so that the library sees only what was measured.
  return ({ CFB, parse_zip }) => {
    const parts = CFB.utils.cfb_new();
    for (const { name, content } of entries) {
      const part = withoutRanges(content);
      CFB.utils.cfb_add(parts, name, /\.bin$/i.test(name) ? boundedReads(part) : part, { unsafe: true });
    }
    return parse_zip(parts, { ...OPTIONS });
  };
}

function compoundParser(bytes: Buffer): Parser | Refusal {
  const stream = workbookStream(bytes);
  if (isRefusal(stream)) return stream;
  const values = valuesOnly(stream);
  if (!values) return refusal('workbook-damaged');
  return ({ read }) => read(values, { ...OPTIONS, cellFormula: false, type: 'buffer' });
}

async function markupParser(bytes: Buffer): Promise<Parser | Refusal> {
  const text = (await decodeWhole(bytesSource(bytes))).trim();
  // The library reads as far as it can, and would say nothing of the rows that were cut off.
  if (!MARKUP_END.test(text.slice(-200))) return refusal('workbook-damaged');
  if (claimsTooMuch(text)) return overLimit('rows');
  return ({ read }) => read(text, { ...OPTIONS, type: 'string' });
}

/** Counting in the XML takes milliseconds where parsing it takes many seconds. It never counts too many. */
function surelyTooLong(entries: readonly ZipEntry[]): boolean {
  let rows = 0;
  for (const { content } of entries) {
    for (let at = content.indexOf(FILLED_ROW_END); at >= 0; at = content.indexOf(FILLED_ROW_END, at + 1)) rows++;
  }
  return rows > LIMITS.rows;
}

function sheetsOf(book: WorkBook): Sheet[] | Refusal {
  const { WBProps, Sheets, CalcPr } = (book.Workbook ?? {}) as NonNullable<WorkBook['Workbook']> & {
    CalcPr?: { fullCalcOnLoad?: string };
  };
  const traits = {
    date1904: Boolean(WBProps?.date1904),
    uncalculated: /^(1|true)$/.test(CalcPr?.fullCalcOnLoad ?? ''),
  };

  const sheets: Sheet[] = [];
  for (const [index, name] of book.SheetNames.entries()) {
    const sheet = book.Sheets[name];
    // The library leaves out a sheet that it cannot parse.
    if (!sheet) return refusal('workbook-damaged');
    const rows = rowsOf(sheet, traits);
    if (isRefusal(rows)) return rows;
    sheets.push({ name, hidden: Boolean(Sheets?.[index]?.Hidden), date1904: traits.date1904, rows });
  }
  return sheets.reduce((count, { rows }) => count + rows.length, 0) > LIMITS.rows ? overLimit('rows') : sheets;
}

function rowsOf(sheet: WorkSheet, traits: WorkbookTraits): SheetRow[] | Refusal {
  const rows: SheetRow[] = [];
  // By entries, since one stray cell can make either array millions long.
  for (const [index, row] of Object.entries<CellObject[] | undefined>(sheet['!data'] ?? [])) {
    const cells: string[] = [];
    for (const [column, cell] of Object.entries<CellObject | undefined>(row ?? [])) {
      const text = cell && cellText(cell, traits);
      if (!text) continue;
      if (Number(column) >= LIMITS.columns) return overLimit('columns');
      while (cells.length < Number(column)) cells.push('');
      cells.push(shortened(text));
    }
    const line = Number(index) + 1;
    if (cells.length > 0 && line > 0) rows.push({ line, cells, hidden: Boolean(sheet['!rows']?.[line - 1]?.hidden) });
  }
  return rows;
}

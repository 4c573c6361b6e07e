import { parse } from 'csv-parse';
import { normalized } from '@/lib/base/normalize';
import type { Source } from '@/lib/formats/reading';
import { decodeText, withLineFeeds } from '@/lib/formats/text/decode';

export interface Row {
  /** The line on which the row begins. A quoted cell may carry it over several. */
  line: number;
  /** Trimmed, with control characters and line breaks made blanks. */
  cells: string[];
  /** The file ends inside the last cell, with no line break or closing quote to show that the cell is whole. */
  openEnded: boolean;
}

export interface RowListener {
  /** No row can be told from the next after this line, so reading stops. */
  broken(line: number, message: string): void;
  /** The first row with a character outside ASCII, in a file that is not UTF-8. */
  guessedEncoding?(line: number): void;
}

const LONGEST_ROW = 256 * 1024;
const NOT_PLAIN = /[^\x20-\x7e]/;
const BAD_QUOTES =
  'A quotation mark is out of place or never closed, or the file was cut off here. Mend the row, or export the file again.';
const ENDLESS_ROW = 'The row does not end. Look for a quotation mark that is never closed, or save the file as CSV.';

export function clean(cell: string): string {
  if (!NOT_PLAIN.test(cell)) return cell.trim();
  return normalized(cell.replace(/\p{Cf}/gu, '').replace(/[\p{Cc}\s]+/gu, ' ')).trim();
}

function countLineBreaks(cells: string[]): number {
  return cells.reduce((count, cell) => (cell.includes('\n') ? count + cell.split('\n').length - 1 : count), 0);
}

/** A stray opening quote is closed by the next one, lines later. The parser keeps the quote when it forgives that. */
function swallowedRows(cell: string): boolean {
  return cell.startsWith('"') && cell.includes('\n');
}

/** Batches of the rows that are not blank, from `start.line` on. */
export async function* readRows(
  source: Source,
  start: { line: number; delimiter: string },
  listener?: RowListener,
): AsyncGenerator<Row[]> {
  const parsed: string[][] = [];
  const parser = parse({
    delimiter: start.delimiter,
    from_line: start.line,
    record_delimiter: '\n',
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
  });
  // Taken here and not from the stream, which drops the rows it holds when it meets a fault. `on_record` is slower.
  parser.push = (cells: string[] | null) => cells !== null && parsed.push(cells) > 0;
  // The library makes an Error for each row that is longer or shorter than the first, even when told to allow it,
  // which would take most of the time. So whatever length a row has is the one expected.
  const { state } = parser as unknown as { state: { record: string[] } };
  Object.defineProperty(state, 'expectedRecordLength', { get: () => state.record.length, set: () => undefined });
  // Faults arrive through the callbacks below.
  parser.on('error', () => {});
  const write = (text: string): Promise<unknown> => new Promise((resolve) => parser.write(text, resolve));
  const end = (): Promise<unknown> => new Promise((resolve) => parser.end(resolve));

  let { line } = start;
  let guessed = false;
  let guessReported = false;
  let swallowed = false;

  function takeRows(): Row[] {
    const rows: Row[] = [];
    for (const raw of parsed.splice(0)) {
      swallowed ||= raw.some(swallowedRows);
      if (swallowed) break;
      const cells = raw.map(clean);
      if (cells.some(Boolean)) rows.push({ line, cells, openEnded: false });
      if (guessed && !guessReported && cells.some((cell) => NOT_PLAIN.test(cell))) {
        guessReported = true;
        listener?.guessedEncoding?.(line);
      }
      line += 1 + countLineBreaks(raw);
    }
    return rows;
  }

  let sinceLastRow = 0;
  let lastCharacter = '\n';
  for await (const chunk of withLineFeeds(decodeText(source, () => (guessed = true)))) {
    const text = chunk.replaceAll('\x1a', '');
    const fault = await write(text);
    lastCharacter = text.at(-1) ?? lastCharacter;
    sinceLastRow = parsed.length ? 0 : sinceLastRow + text.length;
    yield takeRows();
    if (fault || swallowed) return listener?.broken(line, BAD_QUOTES);
    if (sinceLastRow > LONGEST_ROW) return listener?.broken(line, ENDLESS_ROW);
  }

  const fault = await end();
  const rows = takeRows();
  const last = rows.at(-1);
  const reachesEnd = last?.line === line - 1;
  if (last && reachesEnd && !fault) last.openEnded = lastCharacter !== '\n' && lastCharacter !== '"';
  yield rows;
  if (fault || swallowed) listener?.broken(line, BAD_QUOTES);
}

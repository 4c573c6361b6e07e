/** One reader for every CSV with a header row. */
import type { Reading, Source } from '@/lib/formats/reading';
import { Fault } from '@/lib/formats/text/fault';
import type { Problems } from '@/lib/formats/text/problems';
import { startTally, type Tally } from '@/lib/formats/text/tally';
import type { Cell } from './cells';
import { findHeader, headerCandidates, headingKey, type Candidate } from './header';
import { readRows, type Row, type RowListener } from './rows';

/** How to read each column, by its heading. */
export type Columns = Readonly<Record<string, Cell<unknown>>>;

export type Values<C extends Columns> = {
  -readonly [Heading in keyof C]: C[Heading] extends Cell<infer V> ? V : never;
};

export interface CsvFile extends Tally {
  /** The row's values in some or all of the format's columns, or null once its faults are reported. */
  parse<C extends Columns>(columns: C, row: Row): Values<C> | null;
}

export interface RowHandlers<Item> {
  row(row: Row): Item | null;
  /** Called after the last row, unless the file broke off before it. */
  end?(lastLine: number): void;
}

export interface CsvFormat<Item> {
  kind: string;
  columns: Columns;
  /** Headings that a file may leave out, whose cells then read as blank. */
  dispensable?: readonly string[];
  start(file: CsvFile): RowHandlers<Item>;
}

export function requiredHeadings({ columns, dispensable }: CsvFormat<unknown>): string[] {
  return Object.keys(columns).filter((heading) => !dispensable?.includes(heading));
}

/** Each heading's position, or null once the missing and the repeated ones are reported. */
function locateColumns(format: CsvFormat<unknown>, header: Candidate, problems: Problems): Map<string, number> | null {
  const keys = header.cells.map(headingKey);
  const positions = new Map<string, number>();
  for (const heading of Object.keys(format.columns)) {
    const at = keys.indexOf(headingKey(heading));
    if (at >= 0) positions.set(heading, at);
    if (at < 0 && !format.dispensable?.includes(heading)) {
      problems.error(header.line, heading, `The header has no ${heading} column. Add it, or correct its spelling.`);
    } else if (at !== keys.lastIndexOf(headingKey(heading))) {
      problems.error(header.line, heading, `The header has two ${heading} columns. Remove one.`);
    }
  }
  return problems.errors() ? null : positions;
}

function openFile(tally: Tally, positions: Map<string, number>): CsvFile {
  function readCell(cell: Cell<unknown>, row: Row, at: number | undefined): unknown {
    const text = at === undefined ? '' : (row.cells[at] ?? '');
    const value = cell.read(text);
    const mayBeCut = row.openEnded && at === row.cells.length - 1 && !cell.whole?.test(text);
    if (!mayBeCut || (value instanceof Fault && cell.whole)) return value;
    return new Fault(
      'The file ends in this cell, so it may have been cut off. If it is whole, end it with a line break.',
    );
  }

  return {
    ...tally,
    parse<C extends Columns>(columns: C, row: Row) {
      const values: Record<string, unknown> = {};
      const errorsBefore = tally.problems.errors();
      for (const heading in columns) {
        const value = readCell(columns[heading] as Cell<unknown>, row, positions.get(heading));
        if (value instanceof Fault) tally.problems.error(row.line, heading, value.message);
        values[heading] = value;
      }
      return tally.problems.errors() === errorsBefore ? (values as Values<C>) : null;
    },
  };
}

/** A row of another width than the header has values under the wrong headings, or has lost some. */
function widthFault({ cells }: Row, header: Row): string | null {
  const named = header.cells.findLastIndex(Boolean) + 1;
  const widths = (): string =>
    `The row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'} and the header ${named}`;
  if (cells.length < named) {
    return `${widths()}, so it was cut off or lacks a cell. Complete it, or export the file again.`;
  }
  if (cells.findLastIndex(Boolean) >= header.cells.length) {
    return `${widths()}. Put quotation marks around any value that holds the delimiter.`;
  }
  return null;
}

export function readCsv<Item>(source: Source, format: CsvFormat<Item>): Reading<Item> {
  const tally = startTally(format.kind);
  const { problems } = tally;
  let broken = false;

  const listener: RowListener = {
    broken(line, message) {
      broken = true;
      problems.error(line, 'row', message);
    },
    guessedEncoding(line) {
      const message =
        'The file is not UTF-8, so it was read as Windows-1252. If accents look wrong, save it as CSV UTF-8.';
      problems.warning(line, 'file', message);
    },
  };

  async function* batches(): AsyncGenerator<Item[]> {
    const headings = requiredHeadings(format);
    const header = findHeader(await headerCandidates(source), headings);
    if (!header) return problems.error(1, 'file', `There is no header row. Add one that names ${headings.join(', ')}.`);
    const positions = locateColumns(format, header, problems);
    if (!positions) return;

    const handlers = format.start(openFile(tally, positions));
    let lastLine = header.line;
    for await (const rows of readRows(source, header, listener)) {
      const items: Item[] = [];
      for (const row of rows) {
        if (row.line === header.line) continue;
        lastLine = row.line;
        const fault = widthFault(row, header);
        if (fault) problems.error(row.line, 'row', fault);
        const item = fault ? null : handlers.row(row);
        if (item) items.push(item);
      }
      if (items.length) yield items;
    }
    if (broken) return;
    if (lastLine === header.line) problems.warning(lastLine, 'file', 'There are no rows below the header.');
    handlers.end?.(lastLine);
  }

  return { batches: batches(), report: tally.report };
}

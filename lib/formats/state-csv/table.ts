/**
 * A CSV with control totals. Its first column, `record`, says what each row is. Its last row is `total`, with the count
 * of the rows above it and the sum of their `amount`, in columns of their own so that adding up `amount` comes out right.
 */
import type { Day } from '@/lib/base/day';
import { cents, formatDollars, toDecimal, ZERO, type Cents } from '@/lib/base/money';
import { totalColumns } from '@/lib/formats/csv/cells';
import { readCsv, type Columns, type CsvFile } from '@/lib/formats/csv/read';
import type { Row } from '@/lib/formats/csv/rows';
import { formatCsv } from '@/lib/formats/csv/write';
import type { Reading, Source } from '@/lib/formats/reading';
import type { DatedReport } from '@/lib/formats/state/format';
import { supplied } from '@/lib/formats/text/supplied';
import { date, oneOf, type Column } from './columns';

/** By the property that fills each: its heading, and its kind of value. */
type Fields = Readonly<Record<string, readonly [heading: string, column: Column<unknown>]>>;
type Rows = Readonly<Record<string, Fields>>;

export interface Table<R extends Rows = Rows> {
  kind: string;
  /** The fields of each type of row. */
  rows: R;
  /** Has `total_amount`. */
  summed: boolean;
  /** Has `business_date` on every row, so that even an empty file says which day's it is. */
  dated?: boolean;
  /** Headings that a file may leave out. */
  dispensable?: readonly string[];
}

type Values<F extends Fields> = { -readonly [Key in keyof F]: F[Key][1] extends Column<infer Value> ? Value : never };

export type RowOf<R extends Rows> = { [Type in keyof R]: { record: Type } & Values<R[Type]> }[keyof R];

export function table<const R extends Rows>(definition: Table<R>): Table<R> {
  return definition;
}

const columnsOf = (fields: Fields): Columns => Object.fromEntries(Object.values(fields));

const recordColumnOf = (rows: Rows): { record: Column<string> } => ({ record: oneOf(...Object.keys(rows), 'total') });

const LINE_COUNT = { line_count: totalColumns.line_count };
const TOTAL_AMOUNT = { total_amount: totalColumns.total_amount };
const BUSINESS_DATE = { business_date: date };

/** The headings that this table must have, apart from those of every table. */
export function ownHeadings({ rows, dispensable }: Table): string[] {
  const headings = new Set(Object.values(rows).flatMap((fields) => Object.keys(columnsOf(fields))));
  return [...headings].filter((heading) => !dispensable?.includes(heading));
}

/** In the order in which we write them. */
function allColumns({ rows, dated, summed }: Table): Columns {
  return Object.assign(
    recordColumnOf(rows),
    dated && BUSINESS_DATE,
    ...Object.values(rows).map(columnsOf),
    LINE_COUNT,
    summed && TOTAL_AMOUNT,
  );
}

export async function* writeTable<R extends Rows, Item>(
  definition: Table<R>,
  batches: AsyncIterable<Item[]> | Iterable<Item[]>,
  rowsOf: (item: Item) => NoInfer<RowOf<R> | RowOf<R>[]>,
  businessDate?: Day,
): AsyncIterable<Uint8Array> {
  const headings = Object.keys(allColumns(definition));
  let lines = 0;
  let total = ZERO;

  const inOrder = (cells: Record<string, string | null>): (string | null)[] =>
    headings.map((heading) => (heading === 'business_date' ? businessDate : cells[heading]) ?? null);

  function cellsOf(row: Record<string, unknown>): (string | null)[] {
    const cells: Record<string, string | null> = { record: String(row.record) };
    for (const [key, [heading, column]] of Object.entries(definition.rows[String(row.record)] ?? {})) {
      cells[heading] = column.write(supplied(row, key));
      if (heading === 'amount' && definition.summed) total = cents(total + (row[key] as Cents));
    }
    lines++;
    return inOrder(cells);
  }

  yield Buffer.from(formatCsv([headings]));
  for await (const batch of batches) yield Buffer.from(formatCsv(batch.flatMap(rowsOf).map(cellsOf)));
  yield Buffer.from(
    formatCsv([inOrder({ record: 'total', line_count: String(lines), total_amount: toDecimal(total) })]),
  );
}

export interface TableHandlers<R extends Rows, Item> {
  row(row: RowOf<R> & { line: number }): Item | null;
  /** Called at the total row, for an item that was waiting for more rows. */
  last?(): Item | null;
}

const AGAIN = 'Ask the state for the file again.';

export function readTable<R extends Rows, Item>(
  source: Source,
  definition: Table<R>,
  start: (file: CsvFile) => TableHandlers<R, Item>,
): Reading<Item, DatedReport> {
  const recordColumn = recordColumnOf(definition.rows);
  const columnsByType = new Map(Object.entries(definition.rows).map(([type, fields]) => [type, columnsOf(fields)]));
  let businessDate: Day | null = null;

  function open(file: CsvFile) {
    const { problems } = file;
    const handlers = start(file);
    let lines = 0;
    let total = 0;
    let totalLine: number | null = null;

    function checkDate(row: Row): void {
      const written = file.parse(BUSINESS_DATE, row)?.business_date ?? null;
      businessDate ??= written;
      if (written && written !== businessDate) {
        problems.error(row.line, 'business_date', `The rows above are dated ${businessDate}. ${AGAIN}`);
      }
    }

    function checkTotals(row: Row): void {
      const statedLines = file.parse(LINE_COUNT, row)?.line_count;
      const statedTotal = definition.summed ? file.parse(TOTAL_AMOUNT, row)?.total_amount : undefined;
      // After an error some rows are uncounted, and the totals that then differ would only bury the cause.
      if (problems.errors() > 0) return;
      if (statedLines !== lines) {
        problems.error(row.line, 'line_count', `The total says ${statedLines} rows, and there are ${lines}. ${AGAIN}`);
      }
      if (statedTotal !== undefined && statedTotal !== total) {
        const found = Number.isSafeInteger(total) ? formatDollars(cents(total)) : 'more';
        const message = `The total says ${formatDollars(statedTotal)}, and the amounts add up to ${found}. ${AGAIN}`;
        problems.error(row.line, 'total_amount', message);
      }
    }

    function readDetail(record: string, row: Row): Item | null {
      const cells = file.parse(columnsByType.get(record) ?? {}, row);
      if (!cells) return null;
      lines++;
      if (typeof cells.amount === 'number') total += cells.amount;
      const fields = Object.entries(definition.rows[record] ?? {});
      const values = { record, ...Object.fromEntries(fields.map(([key, [heading]]) => [key, cells[heading]])) };
      file.digest(values);
      return handlers.row({ ...(values as RowOf<R>), line: row.line });
    }

    return {
      row(row: Row): Item | null {
        if (totalLine !== null) {
          problems.error(row.line, 'record', `The total on line ${totalLine} must be the last row. ${AGAIN}`);
          return null;
        }
        const record = file.parse(recordColumn, row)?.record;
        if (!record) return null;
        if (definition.dated) checkDate(row);
        if (record !== 'total') return readDetail(record, row);
        totalLine = row.line;
        checkTotals(row);
        return handlers.last?.() ?? null;
      },
      end(lastLine: number): void {
        if (totalLine !== null) return;
        problems.error(lastLine, 'record', `The file ends with no total row, so it may have been cut off. ${AGAIN}`);
      },
    };
  }

  const { kind, dispensable } = definition;
  const reading = readCsv(source, { kind, columns: allColumns(definition), dispensable, start: open });
  return { batches: reading.batches, report: () => ({ ...reading.report(), businessDate }) };
}

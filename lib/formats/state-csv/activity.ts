/**
 * What happened at the state without us. That money came from a tax refund is federal tax information, so the
 * `source` column is never read, a hold code becomes its category at once, and no message quotes a cell.
 */
import { holdCategory } from '@/lib/base/settings/hold-codes';
import { oneOf, optional, signedDollars, type Cell } from '@/lib/formats/csv/cells';
import { recentDate } from '@/lib/formats/csv/date-cells';
import { claimedNumber } from '@/lib/formats/csv/identifier-cells';
import { readCsv, type CsvFile, type RowHandlers } from '@/lib/formats/csv/read';
import type { Reading, Source } from '@/lib/formats/reading';
import type { ActivityRecord } from '@/lib/formats/state-records';
import type { ReadOptions } from '@/lib/formats/state/format';
import { cellOf, describeShape, type Shape } from '@/lib/formats/state/identifiers';
import { Fault } from '@/lib/formats/text/fault';
import { firstMention } from './first-mention';

/** A value under the wrong heading may be the source or a hold code. */
function discreet<Value>(cell: Cell<Value>, wanted: string): Cell<Value> {
  return {
    ...cell,
    read(text) {
      const value = cell.read(text);
      return value instanceof Fault
        ? new Fault(`${text ? 'This cannot be read' : 'The cell is empty'}. Enter ${wanted}.`)
        : value;
    },
  };
}

const REFERENCE = 'up to 40 characters, from a column formatted as text';
const DATE = 'a date that exists, written YYYY-MM-DD or MM/DD/YYYY';
const reference = claimedNumber(40);

const identifier = (shape: Shape): Cell<string> =>
  discreet(cellOf(shape), `${describeShape(shape)}, from a column formatted as text`);

const fixedColumns = {
  reference: discreet({ ...reference, read: (text) => (text ? reference.read(text) : new Fault('')) }, REFERENCE),
  date: discreet(recentDate, DATE),
  kind: discreet(oneOf('receipt', 'hold', 'release', 'adjustment'), 'receipt, hold, release or adjustment'),
  amount: discreet(signedDollars, 'an amount in dollars and cents, such as 1234.50'),
  expected_release: optional(discreet(recentDate, DATE)),
  // A link that was cut off matches nothing, which the import reports, and a later file can mend it.
  refers_to: { ...optional(discreet(reference, REFERENCE)), whole: /^/ },
};

export const ACTIVITY_HEADINGS = [...Object.keys(fixedColumns), 'case_number', 'order_number', 'hold_code'];

export function readActivity(source: Source, { identifiers, holdCodes }: ReadOptions): Reading<ActivityRecord> {
  const columns = {
    ...fixedColumns,
    case_number: identifier(identifiers.caseNumber),
    order_number: identifier(identifiers.orderNumber),
    hold_code: { read: (code: string) => holdCategory(code, holdCodes), whole: /^(.{4})?$/ },
  };

  function start(file: CsvFile): RowHandlers<ActivityRecord> {
    const isFirst = firstMention(file, 'reference', 'reference');
    return {
      row(row) {
        const cells = file.parse(columns, row);
        if (!cells) return null;
        const { line } = row;
        const { kind, amount } = cells;
        const record = {
          reference: cells.reference.toUpperCase(),
          caseNumber: cells.case_number,
          orderNumber: cells.order_number,
          date: cells.date,
          kind,
          amount,
          holdCategory: kind === 'hold' ? cells.hold_code : null,
          expectedRelease: kind === 'hold' ? cells.expected_release : null,
          refersTo: cells.refers_to?.toUpperCase() ?? null,
        };
        if (amount < 0 && kind !== 'adjustment') {
          file.problems.error(line, 'amount', 'Only an adjustment can be negative. Correct the amount or the kind.');
        }
        if (record.refersTo === record.reference) {
          file.problems.error(line, 'refers_to', 'The row refers to itself. Name another row, or a receipt number.');
        }
        return isFirst(record.reference, record, line, amount) ? { line, ...record } : null;
      },
    };
  }

  return readCsv(source, { kind: 'activity', columns, start });
}

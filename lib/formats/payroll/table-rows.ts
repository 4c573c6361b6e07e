/** Puts a table's cells under their fields, spelled so that each row means the same without its table. */
import type { Day } from '@/lib/base/day';
import { dayOfSerial } from '@/lib/formats/spreadsheets/cell-text';
import type { Layout } from '@/lib/formats/spreadsheets/columns';
import type { SheetRow } from '@/lib/formats/spreadsheets/sheet';
import type { Table } from '@/lib/formats/spreadsheets/tables';
import { amountSpeller } from './amount-column';
import { splitName } from './names';
import { SERIAL } from './pay-date';
import { isStrayPayment, kindOf, type RowKind, type TableRow } from './row-kinds';
import type { AmountUnit, PayrollCells, PayrollColumn } from './types';

export type Columns = Layout<PayrollColumn>['columns'];

export interface SortedRow extends TableRow {
  kind: Exclude<RowKind, 'note'>;
}

/** The table's payments and totals, in order. */
export function sortRows(table: Table, columns: Columns): SortedRow[] {
  const cellsOf = cellReader(table, columns);
  const withCells = (source: SheetRow): TableRow => ({ source, cells: cellsOf(source.cells) });
  const sorted: SortedRow[] = [];
  for (const row of [...table.titles.map(withCells).filter(isStrayPayment), ...table.rows.map(withCells)]) {
    const kind = kindOf(row, sorted.at(-1));
    if (kind !== 'note') sorted.push({ source: row.source, cells: row.cells, kind });
  }
  return sorted;
}

function cellReader({ headings, sheet }: Table, columns: Columns): (cells: readonly string[]) => PayrollCells {
  const lastFourOnly = /4|four/i.test(headings[columns.ssn ?? -1] ?? '');
  return (cells) => {
    const cell = (at: number | undefined): string => (at === undefined ? '' : (cells[at] ?? ''));
    const [ssn, payDate, lastName] = [cell(columns.ssn), cell(columns.payDate), cell(columns.lastName)];
    const name = lastName ? { lastName, firstName: cell(columns.firstName) } : splitName(cell(columns.fullName));
    return {
      caseNumber: cell(columns.caseNumber),
      orderNumber: cell(columns.orderNumber),
      ssn: lastFourOnly && /^\d{1,4}$/.test(ssn) ? `XXX-XX-${ssn.padStart(4, '0')}` : ssn,
      lastName: name.lastName,
      firstName: name.firstName || cell(columns.firstName),
      payDate: sheet.date1904 && SERIAL.test(payDate) ? dayOfSerial(Number(payDate), true) : payDate,
      amount: cell(columns.amount),
      medical: cell(columns.medical),
      terminated: cell(columns.terminated),
      lumpSum: cell(columns.lumpSum),
    };
  };
}

/** Writes into the rows what is known only of the whole table. */
export function settle(rows: readonly SortedRow[], unit: AmountUnit | undefined, payDate: Day | undefined): void {
  const amounts = rows.map(({ cells }) => cells.amount);
  const spell = amountSpeller(amounts, unit);
  for (const { cells, kind } of rows) {
    cells.amount = spell(cells.amount);
    if (payDate && kind === 'payment') cells.payDate ||= payDate;
  }
}

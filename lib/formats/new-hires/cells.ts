/** Turns a row into what a form would have given, undoing what spreadsheets do to names, numbers and dates. */
import { addMonths, type Day } from '@/lib/base/day';
import { date, recentDate } from '@/lib/formats/csv/date-cells';
import { fein as feinCell, undress, zip as zipCell } from '@/lib/formats/csv/identifier-cells';
import { readSsn } from '@/lib/formats/payroll/identifiers';
import { splitName } from '@/lib/formats/payroll/names';
import { bareDate, readPayDate, SERIAL } from '@/lib/formats/payroll/pay-date';
import { dayOfSerial } from '@/lib/formats/spreadsheets/cell-text';
import type { Layout } from '@/lib/formats/spreadsheets/columns';
import type { Sheet, SheetRow } from '@/lib/formats/spreadsheets/sheet';
import { Fault } from '@/lib/formats/text/fault';
import type { HireCells, HireColumn, HireRow, RowMark } from './types';

export type Columns = Layout<HireColumn>['columns'];

/** "12 Elm St, Apt 4, Alder, OH 43004", or the same from the city on. */
export const WHOLE_ADDRESS = /^(?:(.+), *)?([^,]+?),? +([a-z]{2}),? +(\d{5}(?:-?\d{4})?)$/i;

/** Text that cannot be the start of a longer value, and so may end a file with no line break. */
const WHOLE: Partial<Record<HireColumn, RegExp>> = {
  ssn: /(\d\D*){9}/,
  zip: /^\d{5}(-?\d{4})?$/,
  state: /^..$/,
  stateOfHire: /^(..)?$/,
  hiredOn: date.whole,
  birthDate: date.whole,
};

function nameOf(cell: (column: HireColumn) => string): Pick<HireCells, 'firstName' | 'middleName' | 'lastName'> {
  if (cell('lastName')) {
    return { firstName: cell('firstName'), middleName: cell('middleName'), lastName: cell('lastName') };
  }
  const { lastName, firstName: given } = splitName(cell('fullName'));
  const [first = '', ...middle] = given.split(' ');
  return { firstName: first || cell('firstName'), middleName: middle.join(' ') || cell('middleName'), lastName };
}

function addressOf(
  cell: (column: HireColumn) => string,
): Pick<HireCells, 'line1' | 'line2' | 'city' | 'state' | 'zip'> {
  const [line1, line2] = [cell('line1'), cell('line2')];
  const [, street, city, state, zip] = (!cell('zip') && WHOLE_ADDRESS.exec(cell('city') || line1)) || [];
  if (city && state && zip) return { line1: cell('city') ? line1 : (street ?? ''), line2, city, state, zip };
  return {
    line1,
    line2,
    city: cell('city'),
    state: cell('state'),
    zip: orAsWritten(zipCell.read(cell('zip')), cell('zip')),
  };
}

function orAsWritten(read: string | Fault | object | null, written: string): string {
  return typeof read === 'string' ? read : written;
}

/** Nobody is hired before their birth or a century after it, which settles a year of two digits. */
function birthDateOf(cell: string, hiredOn: string, { date1904 }: Sheet): string {
  const text = bareDate(cell);
  if (SERIAL.test(text)) return dayOfSerial(Number(text), date1904);
  const whole = date.read(text.replace(/^(\d\d?)(\d\d)((?:19|20)\d\d)$/, '$1/$2/$3'));
  if (!(whole instanceof Fault)) return whole;
  const short: Day | Fault = recentDate.read(text);
  if (short instanceof Fault) return cell;
  return short < hiredOn ? short : addMonths(short, -1200);
}

export function hireRowOf(source: SheetRow, columns: Columns, sheet: Sheet): HireRow {
  const cell = (column: HireColumn): string => source.cells[columns[column] ?? -1] ?? '';
  const read = readSsn(cell('ssn'));
  const ssn = orAsWritten('ssn' in read ? read.ssn : null, cell('ssn'));
  const hired = cell('hiredOn');
  const hiredOn =
    sheet.date1904 && SERIAL.test(hired) ? dayOfSerial(Number(hired), true) : orAsWritten(readPayDate(hired), hired);
  const birthDate = birthDateOf(cell('birthDate'), hiredOn, sheet);

  const last = (Object.keys(columns) as HireColumn[]).find((column) => columns[column] === source.cells.length - 1);
  const marks: RowMark[] = [];
  if (source.openEnded && last && !WHOLE[last]?.test(cell(last))) marks.push('cut-off');
  if (source.hidden) marks.push('hidden');
  if (ssn !== cell('ssn') && /^\d{7,8}$/.test(undress(cell('ssn')))) marks.push('ssn-padded');
  const words = { ...nameOf(cell), ...addressOf(cell) };
  if (sheet.guessedEncoding && /[^ -~]/.test(Object.values(words).join())) marks.push('accents-guessed');

  return {
    sheet: sheet.name,
    line: source.line,
    cells: { ...words, ssn, birthDate, hiredOn, stateOfHire: cell('stateOfHire') },
    fein: orAsWritten(feinCell.read(cell('fein')), '') || null,
    marks,
  };
}

/** The 801-byte W4 records of the National Directory of New Hires. The fields that are left out here stay blank. */
import { layout } from '@/lib/formats/fixed-width/layout';
import { constant, count, date, digits, optional, text, type Meaning } from '@/lib/formats/fixed-width/meanings';
import { formatRecord } from '@/lib/formats/fixed-width/record';
import { writeFixedWidth } from '@/lib/formats/fixed-width/write';
import { withoutSuffix } from '@/lib/formats/payroll/names';
import type { NewHireRecord } from '@/lib/formats/state-records';
import type { WriteOptions } from '@/lib/formats/state/format';
import { transliterate } from '@/lib/formats/text/transliterate';

const LENGTH = 801;

/** No punctuation but the hyphen. An apostrophe or a full stop closes up, as in OBRIEN and PO BOX; others part words. */
function plain(barred: RegExp): Meaning<string> {
  const bare = (value: string): string =>
    transliterate(value).replace(/['`.]/g, '').replace(barred, ' ').replace(/ +/g, ' ').trim();
  return { read: text.read, write: (value, picture) => text.write(bare(value), picture) };
}

const letters = plain(/[^A-Z-]/g);
/** A suffix may follow a bare comma, as in "Sato,Jr", or stand alone where the middle name belongs. */
const name: Meaning<string> = {
  ...letters,
  write: (value, picture) => letters.write(withoutSuffix(value.replaceAll(',', ', ')), picture),
};
const middleName: Meaning<string> = { ...name, write: (value, picture) => name.write(` ${value}`, picture) };
const words = plain(/[^A-Z\d-]/g);

const header = layout(LENGTH, {
  type: ['Record ID', 1, 'XX', constant('H4')],
  stateFips: ['State code', 3, 'XX', digits],
  transmission: ['Transmission type', 14, 'XX', constant('W4')],
  version: ['Version', 17, 'XX', constant('01')],
  businessDate: ['Date stamp', 19, '9(08)', date],
  fileNumber: ['Batch number', 27, '9(06)', count],
});

const detail = layout(LENGTH, {
  type: ['Record ID', 1, 'XX', constant('W4')],
  ssn: ['SSN', 3, '9(09)', digits],
  firstName: ['First name', 12, 'X(16)', name],
  middleName: ['Middle name', 28, 'X(16)', middleName],
  lastName: ['Last name', 44, 'X(30)', name],
  line1: ['Employee street 1', 74, 'X(40)', words],
  line2: ['Employee street 2', 114, 'X(40)', words],
  city: ['Employee city', 194, 'X(25)', letters],
  state: ['Employee state', 219, 'XX', letters],
  zip: ['Employee ZIP and ZIP+4', 221, 'X(09)', words],
  birthDate: ['Birth date', 272, 'X(08)', optional(date)],
  hiredOn: ['Hire date', 280, 'X(08)', date],
  stateOfHire: ['State of hire', 288, 'XX', optional(letters)],
  fein: ['FEIN', 290, '9(09)', digits],
  employerName: ['Employer name', 311, 'X(45)', words],
  employerLine1: ['Employer street 1', 356, 'X(40)', words],
  employerLine2: ['Employer street 2', 396, 'X(40)', words],
  employerCity: ['Employer city', 476, 'X(25)', letters],
  employerState: ['Employer state', 501, 'XX', letters],
  employerZip: ['Employer ZIP and ZIP+4', 503, 'X(09)', words],
});

const trailer = layout(LENGTH, {
  type: ['Record ID', 1, 'XX', constant('T4')],
  records: ['Record count', 3, '9(11)', count],
});

export function writeNewHires(
  batches: AsyncIterable<NewHireRecord[]>,
  options: WriteOptions,
): AsyncIterable<Uint8Array> {
  return writeFixedWidth(batches, options.encoding, {
    header: () => formatRecord(header, options),
    detail: (hire) => formatRecord(detail, { ...hire, ...hire.address }),
    // The trailer counts the header and itself.
    trailer: (details) => formatRecord(trailer, { records: details + 2 }),
  });
}

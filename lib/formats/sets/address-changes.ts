/** QWDR047B: the new addresses that parents have given us. */
import type { Day } from '@/lib/base/day';
import { layout } from '@/lib/formats/fixed-width/layout';
import { constant, count, date, digits, optional, text, unused } from '@/lib/formats/fixed-width/meanings';
import { readFixedWidth } from '@/lib/formats/fixed-width/read';
import { formatRecord } from '@/lib/formats/fixed-width/record';
import { writeFixedWidth } from '@/lib/formats/fixed-width/write';
import type { Reading, Source } from '@/lib/formats/reading';
import type { AddressChangeRecord, StateFileOptions } from '@/lib/formats/state-records';
import type { DatedReport } from '@/lib/formats/state/format';
import { ROLES } from './codes';

const LENGTH = 220;
const TYPE_COLUMN = 33;

const key = (type: string) =>
  ({
    businessDate: ['DTE-CURRENT', 1, '9(08)', date],
    sequence: ['NBR-FILE-SEQ', 9, '9(03)', constant('001')],
    type: ['CDE-RECORD', TYPE_COLUMN, 'X', constant(type)],
  }) as const;

const header = layout(LENGTH, {
  ...key('0'),
  participantId: ['NBR-PARTIC', 12, '9(12)', unused],
  disbursement: ['NBR-DISBURSEMENT', 24, '9(09)', unused],
  fileId: ['CDE-FILE-ID', 41, 'X(20)', constant('ADDRESS CHANGES')],
});

const detail = layout(LENGTH, {
  ...key('1'),
  participantId: ['NBR-PARTIC', 12, '9(12)', digits],
  disbursement: ['NBR-DISBURSEMENT', 24, '9(09)', unused],
  changedOn: ['DTE-ADDRESS-CHANGE', 41, '9(08)', date],
  lastName: ['NAM-LAST', 49, 'X(15)', text],
  firstName: ['NAM-FIRST', 64, 'X(15)', text],
  middleInitial: ['NAM-MIDDLE', 79, 'X', text],
  line1: ['ADR-LINE1', 80, 'X(30)', text],
  line2: ['ADR-LINE2', 110, 'X(30)', text],
  city: ['ADR-CITY', 145, 'X(15)', text],
  state: ['ADR-STATE', 160, 'X(02)', text],
  zip: ['ADR-ZIP', 162, 'X(09)', text],
  country: ['CDE-COUNTRY', 171, 'X(03)', constant('USA')],
  ssn: ['NBR-SSN', 174, '9(09)', optional(digits)],
});

const trailer = layout(LENGTH, {
  ...key('9'),
  participantId: ['NBR-PARTIC', 12, '9(12)', constant('9'.repeat(12))],
  disbursement: ['NBR-DISBURSEMENT', 24, '9(09)', constant('9'.repeat(9))],
  details: ['NBR-ITEM-CNT', 41, '9(09)', count],
});

export function writeAddressChanges(
  batches: AsyncIterable<AddressChangeRecord[]>,
  { businessDate, encoding }: Pick<StateFileOptions, 'businessDate' | 'encoding'>,
): AsyncIterable<Uint8Array> {
  return writeFixedWidth(batches, encoding, {
    header: () => formatRecord(header, { businessDate }),
    detail: (change) => formatRecord(detail, { ...change, ...change.address, businessDate }),
    trailer: (details) => formatRecord(trailer, { businessDate, details }),
  });
}

/** Reads the file as the state would. */
export function readAddressChanges(source: Source): Reading<AddressChangeRecord, DatedReport> {
  let businessDate: Day | null = null;
  const reading = readFixedWidth<AddressChangeRecord>(source, {
    kind: 'address-changes',
    length: LENGTH,
    typeField: header.fields.type,
    start: (file) => ({
      roleOf: (record) => ROLES[record.charAt(TYPE_COLUMN - 1)] ?? null,
      header(record) {
        businessDate = file.parse(header, record)?.businessDate ?? null;
      },
      body(record) {
        const values = file.parse(detail, record);
        if (!values) return null;
        file.count(record.line);
        const { line1, line2, city, state, zip, ...person } = values;
        return { ...person, address: { line1, line2, city, state, zip } };
      },
      trailer(record) {
        const values = file.parse(trailer, record);
        if (values) file.checkCount(record.line, trailer.fields.details, values.details, file.records());
      },
    }),
  });
  return { batches: reading.batches, report: () => ({ ...reading.report(), businessDate }) };
}

/**
 * QWDR043A: what the state orders us to pay. TAX-OFFSET-INDICATOR is federal tax information, so it is in no layout
 * here: it is never read, and so reaches no record, message or fingerprint.
 */
import { parseDay, type Day } from '@/lib/base/day';
import { parseDollars, sum, toDecimal, type Cents } from '@/lib/base/money';
import type { DisbursementRecord } from '@/lib/formats/disbursement-records';
import { encodeRecords } from '@/lib/formats/fixed-width/framing';
import { layout } from '@/lib/formats/fixed-width/layout';
import {
  constant,
  date,
  digits,
  identifier,
  money,
  optional,
  text,
  type Meaning,
} from '@/lib/formats/fixed-width/meanings';
import {
  readFixedWidth,
  SEND_AGAIN,
  type FixedWidthFile,
  type RecordHandlers,
  type Roles,
} from '@/lib/formats/fixed-width/read';
import { formatRecord } from '@/lib/formats/fixed-width/record';
import type { Reading, Source } from '@/lib/formats/reading';
import { Fault } from '@/lib/formats/text/fault';

const LENGTH = 695;
const INTERSTATE = 'I';
const ROLES: Roles = { 0: 'header', 6: 'body', 9: 'trailer' };

const slashedDate: Meaning<Day> = {
  read: (raw) =>
    parseDay(raw.replace(/^(\d\d)\/(\d\d)\/(\d{4})$/, '$3-$1-$2')) ?? new Fault('should be a date as MM/DD/CCYY'),
  write: (value) => `${value.slice(5, 7)}/${value.slice(8)}/${value.slice(0, 4)}`,
};

/** Under a Z picture a number has blanks before it, and may have a real point. */
const editedCount: Meaning<number> = {
  read: (raw) => (/^ *\d+$/.test(raw) ? Number(raw) : new Fault('should be a count')),
  write: (value, { width }) => String(value).padStart(width),
};

const editedMoney: Meaning<Cents> = {
  read: (raw) => (/^ *\d*\.\d\d$/.test(raw) ? parseDollars(raw) : null) ?? new Fault('should be dollars and cents'),
  write: (value, { width }) => toDecimal(value).padStart(width),
};

const header = layout(LENGTH, {
  type: ['TYP-REC', 1, '9', constant('0')],
  program: ['NAM-PROGRAM', 2, 'X(08)', constant('QDR043')],
  batch: ['NBR-BATCH-ID', 10, '9(06)', constant('000001')],
  processedOn: ['DTE-PROCESS', 16, '9(08)', date],
});

const common = {
  type: ['TYP-REC', 1, '9', constant('6')],
  caseNumber: ['NBR-CASE', 10, '9(10)', digits],
  orderNumber: ['NBR-ORDER', 20, 'X(12)', identifier],
  orderedOn: ['DTE-CHECK', 166, 'X(10)', optional(slashedDate)],
  amount: ['AMT-DISBURS', 195, '9(9)V99', money],
  number: ['NBR-DISBURS', 206, '9(09)', digits],
  collectedOn: ['DTE-COLLECT', 215, 'X(10)', optional(slashedDate)],
  recordedOn: ['DTE-RCPT', 225, 'X(10)', optional(slashedDate)],
  transaction: ['TRANS-TYPE', 479, 'X', text],
  payeeSsn: ['PAYEE-SSN', 505, 'X(09)', text],
  medical: ['MED-SPT', 558, 'X', text],
} as const;

const detail = layout(LENGTH, common);

/** In any other detail, the bytes of INTERSTATE-NBR may hold a bank account's number. */
const interstateDetail = layout(LENGTH, {
  ...common,
  theirNumber: ['INTERSTATE-NBR', 480, 'X(17)', text],
  theirCase: ['IVD-CASE-NUMBER', 559, 'X(15)', text],
  fips: ['RESPONDING-FIPS-CODE', 575, 'X(05)', text],
});

const trailer = layout(LENGTH, {
  type: ['TYP-REC', 1, '9', constant('9')],
  fileId: ['FILE-ID', 3, 'X(10)', constant('DISBURSE')],
  records: ['REC-CNT', 36, 'X(06)', editedCount],
  details: ['DOC-CNT', 44, 'X(07)', editedCount],
  total: ['DOLLAR-AMT', 51, 'X(13)', editedMoney],
});

/** A file that has lost its header is still known by its first detail. */
export function looksLikeDisbursements(head: string): boolean {
  return /^0[A-Z].{7}\d{14}|^6\d{18}.{146}\d\d\/\d\d\/\d{4}/.test(head);
}

export function readDisbursements(source: Source): Reading<DisbursementRecord> {
  return readFixedWidth(source, { kind: 'disbursements', length: LENGTH, typeField: header.fields.type, start });
}

function start(file: FixedWidthFile): RecordHandlers<DisbursementRecord> {
  let processedOn: Day | undefined;
  return {
    roleOf: (record) => ROLES[record.charAt(0)] ?? null,
    header(record) {
      processedOn = file.parse(header, record)?.processedOn;
    },
    body(record) {
      const values = file.parse(detail, record);
      if (!values) return null;
      const { line } = record;
      const { transaction, payeeSsn, medical, ...order } = values;
      file.count(line, order.amount);

      const other = transaction.toUpperCase() === INTERSTATE ? file.parse(interstateDetail, record) : null;
      if (other && !/^\d\d[\dA-Z]{3}$/.test(other.fips)) {
        file.problems.error(line, 'RESPONDING-FIPS-CODE', `Columns 575-579 should be a FIPS code. ${SEND_AGAIN}`);
      }
      const orderedOn = order.orderedOn ?? processedOn;
      if (!orderedOn) return null;
      return {
        line,
        ...order,
        orderedOn,
        payeeSsn: /^(?!0+$)\d{9}$/.test(payeeSsn) ? payeeSsn : null,
        medical: medical === 'Y',
        otherState: other && { fips: other.fips, caseNumber: other.theirNumber || other.theirCase || null },
      };
    },
    trailer(record) {
      const values = file.parse(trailer, record);
      if (!values) return;
      file.checkCount(record.line, trailer.fields.records, values.records, file.records() + 2);
      file.checkCount(record.line, trailer.fields.details, values.details, file.records());
      file.checkAmount(record.line, trailer.fields.total, values.total, file.total());
    },
  };
}

/** Writes the file as the state would. */
export function writeDisbursements(processedOn: Day, orders: readonly Omit<DisbursementRecord, 'line'>[]): Buffer {
  const details = orders.map(({ otherState, payeeSsn, medical, ...order }) =>
    formatRecord(interstateDetail, {
      ...order,
      payeeSsn: payeeSsn ?? '',
      medical: medical ? 'Y' : 'N',
      transaction: otherState ? INTERSTATE : '',
      theirNumber: otherState?.caseNumber ?? '',
      theirCase: '',
      fips: otherState?.fips ?? '',
    }),
  );
  const control = {
    records: orders.length + 2,
    details: orders.length,
    total: sum(orders.map((order) => order.amount)),
  };
  return encodeRecords([formatRecord(header, { processedOn }), ...details, formatRecord(trailer, control)], 'ascii');
}

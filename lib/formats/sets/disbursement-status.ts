/** QWDR047A: what has become of each disbursement. The record types and the file's id are our choice. */
import type { DisbursementStatusRecord } from '@/lib/formats/disbursement-records';
import { layout } from '@/lib/formats/fixed-width/layout';
import {
  coded,
  constant,
  count,
  date,
  digits,
  identifier,
  money,
  optional,
  text,
  unused,
} from '@/lib/formats/fixed-width/meanings';
import { formatRecord } from '@/lib/formats/fixed-width/record';
import { writeFixedWidth } from '@/lib/formats/fixed-width/write';
import type { StateFileOptions } from '@/lib/formats/state-records';

const LENGTH = 300;

const key = (type: string) =>
  ({
    businessDate: ['DTE-CURRENT', 1, '9(08)', date],
    sequence: ['NBR-FILE-SEQ', 9, '9(03)', constant('001')],
    type: ['CDE-RECORD', 21, 'X', constant(type)],
  }) as const;

const header = layout(LENGTH, {
  ...key('0'),
  number: ['NBR-DISBURSEMENT', 12, '9(09)', unused],
  fileId: ['CDE-FILE-ID', 31, 'X(20)', constant('DISBURSEMENT STATUS')],
});

const detail = layout(LENGTH, {
  ...key('1'),
  number: ['NBR-DISBURSEMENT', 12, '9(09)', digits],
  checkNumber: ['NBR-EFT-CHECK', 31, '9(09)', optional(count)],
  amount: ['AMT-DISBURSEMENT', 40, '9(07)V99', money],
  countyCode: ['CDE-COUNTY-RESP', 49, '9(03)', optional(identifier)],
  status: ['CDE-DISB-STATUS', 52, 'X(03)', coded({ issued: 'OOT', stopped: 'HSP', void: 'HVD' })],
  reasonCode: ['CDE-REASON', 55, 'X(03)', text],
  caseNumber: ['NBR-CASE', 61, 'X(10)', identifier],
  orderNumber: ['NBR-ORDER', 71, 'X(17)', identifier],
  trace: ['NBR-REF-TRACE', 94, '9(15)', optional(digits)],
  on: ['DTE-TRANSACTION', 109, '9(08)', date],
  comment: ['TXT-COMMENTS1', 117, 'X(12)', text],
});

const trailer = layout(LENGTH, {
  ...key('9'),
  number: ['NBR-DISBURSEMENT', 12, '9(09)', constant('9'.repeat(9))],
  details: ['NBR-ITEM-CNT', 31, '9(09)', count],
});

export function writeDisbursementStatus(
  batches: AsyncIterable<DisbursementStatusRecord[]>,
  { businessDate, encoding }: Pick<StateFileOptions, 'businessDate' | 'encoding'>,
): AsyncIterable<Uint8Array> {
  return writeFixedWidth(batches, encoding, {
    header: () => formatRecord(header, { businessDate }),
    detail: ({ reason, ...status }) =>
      formatRecord(detail, {
        ...status,
        businessDate,
        reasonCode: reason === 'returned' ? 'INR' : '',
        comment: reason ?? '',
      }),
    trailer: (details) => formatRecord(trailer, { businessDate, details }),
  });
}

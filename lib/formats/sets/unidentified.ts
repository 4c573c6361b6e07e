/** QWSA036A: the money that is still unidentified at the end of a month. */
import { layout } from '@/lib/formats/fixed-width/layout';
import { constant, count, date, digits, flag, identifier, money, optional } from '@/lib/formats/fixed-width/meanings';
import { formatRecord } from '@/lib/formats/fixed-width/record';
import { writeFixedWidth } from '@/lib/formats/fixed-width/write';
import type { StateFileOptions, UnidentifiedRecord } from '@/lib/formats/state-records';
import { paymentSource } from './codes';

export const LENGTH = 120;

const key = (type: string) =>
  ({
    businessDate: ['DTE-CURRENT', 1, '9(08)', date],
    sequence: ['NBR-FILE-SEQ', 9, '9(03)', constant('001')],
    type: ['CDE-RECORD', 12, 'X', constant(type)],
  }) as const;

const header = layout(LENGTH, {
  ...key('0'),
  fileId: ['CDE-FILE-ID', 21, 'X(20)', constant('UNIDENTIFIED')],
});

const detail = layout(LENGTH, {
  ...key('1'),
  collectedOn: ['DTE-RECPT', 21, '9(08)', date],
  amount: ['AMT-PAYMT', 29, '9(07)V99', money],
  source: ['CDE-PAYMT-SOURCE', 38, 'X(04)', paymentSource],
  confirmation: ['NBR-OWL-TRACKING', 42, 'X(27)', identifier],
  trackingNumber: ['NBR-CSS-TRACKING', 69, '9(10)', digits],
  caseNumber: ['NBR-CASE', 96, '9(10)', optional(digits)],
  interstate: ['SW-INTRSTE', 106, 'X', flag],
  offset: ['SW-OFFSET', 107, 'X', flag],
});

const trailer = layout(LENGTH, {
  ...key('9'),
  details: ['NBR-ITEM-CNT', 21, '9(09)', count],
});

export function writeUnidentified(
  batches: AsyncIterable<UnidentifiedRecord[]>,
  { businessDate, encoding }: StateFileOptions,
): AsyncIterable<Uint8Array> {
  return writeFixedWidth(batches, encoding, {
    header: () => formatRecord(header, { businessDate }),
    detail: (record) =>
      formatRecord(detail, {
        ...record,
        businessDate,
        caseNumber: record.caseNumber?.match(/^\d{10}$/)?.[0] ?? null,
        interstate: record.source === 'other-state' || record.source === 'other-state-offset',
        offset: record.source === 'other-state-offset',
      }),
    trailer: (details) => formatRecord(trailer, { businessDate, details }),
  });
}

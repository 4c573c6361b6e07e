import { claimedNumber, lettersAndDigits } from '@/lib/formats/csv/identifier-cells';
import type { Reading, Source } from '@/lib/formats/reading';
import type { AcknowledgementRecord } from '@/lib/formats/state-records';
import { Fault } from '@/lib/formats/text/fault';
import { expected } from '@/lib/formats/csv/cells';
import { date, money, optional, plain } from './columns';
import { readTable, table } from './table';

/** It is a count, so zeros that a spreadsheet dropped can be put back. */
const trackingNumber = plain<string>({
  read(text) {
    const number = claimedNumber(10).read(text);
    if (number instanceof Fault || !/^\d+$/.test(number)) return expected('a tracking number of 10 digits', text);
    return number.padStart(10, '0');
  },
});

const answer = {
  processedOn: ['processed_date', date],
  trackingNumber: ['tracking_number', trackingNumber],
  confirmation: ['confirmation', plain(claimedNumber(27))],
  amount: ['amount', money],
} as const;

export const acknowledgement = table({
  kind: 'acknowledgement',
  summed: true,
  dispensable: ['confirmation'],
  rows: {
    accepted: { ...answer, receiptNumber: ['receipt_number', optional(plain(lettersAndDigits(40)))] },
    rejected: { ...answer, rejection: ['rejection_code', plain(lettersAndDigits(20))] },
  },
});

export function readAcknowledgement(source: Source): Reading<AcknowledgementRecord> {
  return readTable(source, acknowledgement, (file) => ({
    row({ record, ...values }) {
      file.count(values.line, values.amount);
      return { receiptNumber: null, rejection: null, ...values };
    },
  }));
}

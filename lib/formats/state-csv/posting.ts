import { digits } from '@/lib/formats/csv/identifier-cells';
import type { Reading, Source } from '@/lib/formats/reading';
import type { PostingRecord } from '@/lib/formats/state-records';
import type { DatedReport } from '@/lib/formats/state/format';
import { date, flag, money, oneOf, optional, plain, verbatim } from './columns';
import { onlyOnce } from './first-mention';
import { readTable, table } from './table';

export const paymentSource = oneOf('parent', 'employer', 'other-state', 'other-state-offset', 'other');

/** Stored files are read with this table for good, so a new column must be `optional` and `dispensable`. */
export const posting = table({
  kind: 'posting',
  dated: true,
  summed: true,
  rows: {
    payment: {
      trackingNumber: ['tracking_number', plain(digits(10))],
      confirmation: ['confirmation', verbatim],
      caseNumber: ['case_number', optional(verbatim)],
      orderNumber: ['order_number', optional(verbatim)],
      orderState: ['order_state', optional(verbatim)],
      countyCode: ['county_code', optional(verbatim)],
      payerId: ['payer_id', optional(verbatim)],
      payerSsn: ['payer_ssn', optional(verbatim)],
      payeeId: ['payee_id', optional(verbatim)],
      amount: ['amount', money],
      costRecovery: ['cost_recovery', money],
      paymentTotal: ['payment_total', money],
      collectedOn: ['collection_date', date],
      method: ['method', oneOf('ach', 'visa', 'mastercard', 'other-card', 'check', 'money-order', 'cash')],
      source: ['source', paymentSource],
      senderName: ['sender_name', verbatim],
      fein: ['fein', optional(verbatim)],
      tpn: ['tpn', optional(verbatim)],
      instrumentNumber: ['check_number', optional(verbatim)],
      unidentified: ['unidentified', flag],
      medical: ['medical', flag],
      terminated: ['terminated', flag],
      lumpSum: ['lump_sum', flag],
      noPay: ['no_pay', flag],
    },
  },
});

export function readPosting(source: Source): Reading<PostingRecord, DatedReport> {
  return readTable(source, posting, (file) => {
    const once = onlyOnce(file, 'tracking_number', 'tracking number');
    return {
      row({ record, line, ...payment }) {
        file.count(line, payment.amount);
        once(payment.trackingNumber, line);
        return payment;
      },
    };
  });
}

/** The state's orders to pay. There is no column for where the money came from, which can be tax information. */
import { expected } from '@/lib/formats/csv/cells';
import { claimedNumber, ssn, undress } from '@/lib/formats/csv/identifier-cells';
import type { DisbursementRecord } from '@/lib/formats/disbursement-records';
import type { Reading, Source } from '@/lib/formats/reading';
import type { ReadOptions } from '@/lib/formats/state/format';
import type { Identifiers } from '@/lib/formats/state/identifiers';
import { date, flag, identifier, money, optional, plain } from './columns';
import { readTable, table } from './table';

/** A shorter one has lost a leading zero, and would name another state. */
const fips = plain<string>({
  read(text) {
    const code = undress(text).toUpperCase();
    return /^\d\d[\dA-Z]{3}([\dA-Z]{2})?$/.test(code)
      ? code
      : expected('a FIPS code of five or seven characters', text);
  },
});

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- The type is the table itself.
export function disbursements(shapes: Identifiers) {
  const order = {
    number: ['disbursement_number', identifier(shapes.disbursementNumber)],
    caseNumber: ['case_number', identifier(shapes.caseNumber)],
    orderNumber: ['order_number', identifier(shapes.orderNumber)],
    amount: ['amount', money],
    orderedOn: ['disbursement_date', date],
    collectedOn: ['collection_date', optional(date)],
    recordedOn: ['receipt_date', optional(date)],
    payeeSsn: ['payee_ssn', plain(ssn)],
    medical: ['medical', optional(flag)],
  } as const;
  // These are read on every row, so that money meant for another state cannot go to the payee by a slip in `record`.
  const otherState = {
    fips: ['other_state_fips', optional(fips)],
    theirCase: ['other_state_case', optional(plain(claimedNumber(40)))],
  } as const;
  return table({
    kind: 'disbursements',
    summed: true,
    dispensable: ['collection_date', 'receipt_date', 'payee_ssn', 'medical', 'other_state_fips', 'other_state_case'],
    rows: {
      payee: { ...order, ...otherState },
      interstate: { ...order, ...otherState, fips: ['other_state_fips', fips] },
    },
  });
}

export function readDisbursements(source: Source, { identifiers }: ReadOptions): Reading<DisbursementRecord> {
  return readTable(source, disbursements(identifiers), (file) => ({
    row({ record, fips, theirCase, medical, ...order }) {
      file.count(order.line, order.amount);
      if (record === 'payee' && fips) {
        file.problems.error(
          order.line,
          'record',
          'The row names another state. Make it interstate, or remove the state.',
        );
      }
      return { ...order, medical: medical ?? false, otherState: fips ? { fips, caseNumber: theirCase } : null };
    },
  }));
}

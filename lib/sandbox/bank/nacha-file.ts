import type { Day } from '@/lib/base/day';
import type { Policy } from '@/lib/base/settings/policy';
import type { OutgoingBatch, OutgoingEntry, OutgoingFileHeader } from '@/lib/formats/bank-records';
import { writeNacha } from '@/lib/formats/nacha/write';
import { TEST_ROUTING_NUMBER } from './test-accounts';

export type BankBatch = Omit<OutgoingBatch, 'entries' | 'originatingBank' | 'effectiveOn'> & {
  entries: Omit<OutgoingEntry, 'trace' | 'routingNumber'>[];
};

export function bankFileHeader(bank: Policy['bank'], date: Day): OutgoingFileHeader {
  return {
    destination: bank.routingNumber,
    destinationName: bank.companyName,
    origin: TEST_ROUTING_NUMBER,
    originName: bank.name,
    createdOn: date,
    createdAt: '06:00',
    modifier: 'A',
  };
}

/** What other banks sent to the unit's bank on a day, as it passes it on. */
export function bankFile({ bank }: Policy, date: Day, batches: BankBatch[]): AsyncIterable<Uint8Array> {
  let traces = 0;
  return writeNacha(
    bankFileHeader(bank, date),
    batches.map((batch) => ({
      ...batch,
      effectiveOn: date,
      originatingBank: TEST_ROUTING_NUMBER,
      entries: batch.entries.map((entry) => ({
        ...entry,
        routingNumber: bank.routingNumber,
        trace: TEST_ROUTING_NUMBER.slice(0, 8) + String(++traces).padStart(7, '0'),
      })),
    })),
  );
}

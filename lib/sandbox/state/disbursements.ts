/** The simulated state gives every family all that was posted for it, in a file that follows the acknowledgement. */
import type { Day } from '@/lib/base/day';
import type { DisbursementRecord } from '@/lib/formats/disbursement-records';
import type { PostingRecord } from '@/lib/formats/state-records';
import { leaveFile, type Outside } from '../counterpart';
import { recall } from '../memory';
import { voiceOf } from './voice';

/** Remembered while the demo's distant past is loaded, in which only these cases are paid out, to keep it quick. */
export const PAYS_ONLY = 'state-pays-only';

type Order = Pick<DisbursementRecord, 'number' | 'caseNumber' | 'orderNumber' | 'amount' | 'collectedOn' | 'medical'>;

export async function orderDisbursements(outside: Outside, date: Day, accepted: PostingRecord[]): Promise<void> {
  const only = await recall<string[]>(outside.sql, PAYS_ONLY);
  const orders = accepted.flatMap(
    ({ trackingNumber, caseNumber, orderNumber, amount, collectedOn, medical, unidentified }) => {
      if (unidentified || !caseNumber || !orderNumber || amount === 0 || (only && !only.includes(caseNumber)))
        return [];
      return [{ number: `5${trackingNumber.slice(-8)}`, caseNumber, orderNumber, amount, collectedOn, medical }];
    },
  );
  await sendDisbursements(outside, `disbursements-${date}`, date, orders);
}

export async function sendDisbursements(outside: Outside, name: string, date: Day, orders: Order[]): Promise<void> {
  if (orders.length === 0) return;
  const voice = voiceOf(outside);
  const records = orders.map((order) => ({
    ...order,
    recordedOn: date,
    orderedOn: date,
    payeeSsn: null,
    otherState: null,
  }));
  await leaveFile(outside, 'state', `${name}.${voice.extension}`, await voice.disbursements(date, records));
}

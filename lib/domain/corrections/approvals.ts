import { corrections } from '@/db/schema';
import type { Approvable } from '../approvals/request';
import { today } from '../business-days';
import { changeLine, isPosted, lockChangeable, type Change } from './change';

/** Posted money must be taken back from the state first, which the next close does. */
function changeFor(reason: (typeof corrections.$inferSelect)['reason']): Approvable<Change> {
  return {
    async approved(tx, approver, { lineId, shares }) {
      const { line } = await lockChangeable(tx, lineId);
      if (isPosted(line)) await tx.db.insert(corrections).values({ lineId, shares, reason, approvedOn: today(tx) });
      else await changeLine(tx, approver, line, shares);
    },
  };
}

export const refund = changeFor('REFUND');
export const correction = changeFor('MISAPPLIED');

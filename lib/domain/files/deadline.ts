import { ne } from 'drizzle-orm';
import { outboundFiles } from '@/db/schema';
import { later, MINUTE_MS } from '@/lib/base/clock';
import type { Day } from '@/lib/base/day';
import { cutoffOf } from '../business-days';
import { inTransaction, type Context } from '../context';
import { dueDays } from '../posting/close-day';
import { openWorkItemOnce } from '../work/items';
import { fileSubject } from './delivery-state';
import { OUTBOUND } from './store';

/** Alerts the operators soon after the cut-off, while there is still time to meet the deadline. */
export async function watchDeadline(ctx: Context): Promise<void> {
  const { deadline, stateFiles } = ctx.policy;
  const isLate = (date: Day): boolean =>
    ctx.clock.now() >= later(cutoffOf(ctx, date), stateFiles.alertAfterMinutes * MINUTE_MS);

  await inTransaction(ctx, async (tx) => {
    for (const date of (await dueDays(tx)).filter(isLate)) {
      await openWorkItemOnce(tx, {
        kind: 'late-file',
        subject: `day:${date}`,
        summary: `${date} has not been closed, and its files are due by ${deadline}. Close it by hand to see why.`,
      });
    }
    const undelivered = await tx.db.select().from(outboundFiles).where(ne(outboundFiles.delivery, 'delivered'));
    for (const file of undelivered.filter((each) => isLate(each.date))) {
      await openWorkItemOnce(tx, {
        kind: 'late-file',
        subject: fileSubject(file),
        amount: file.total,
        summary:
          `${file.name} has not reached the ${OUTBOUND[file.kind].to}, and is due by ${deadline} on ${file.date}. ` +
          (file.lastError ?? 'No delivery has finished yet.'),
      });
    }
  });
}

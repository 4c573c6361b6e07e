import type { Day } from '@/lib/base/day';
import { runAutopays } from './autopay/runs';
import { enforceBlocks } from './blocks/obey';
import type { Context } from './context';
import { payRefunds } from './corrections/refunds';
import { chaseMissingCredits } from './remittances/missing-credits';
import { runSchedules } from './remittances/schedule-runs';

const RUNNERS = [chaseMissingCredits, runSchedules, runAutopays, payRefunds, enforceBlocks];

/** Does what standing orders, refunds and blocks call for by a day. A fault here is logged, and never holds up a close. */
export async function runScheduled(ctx: Context, date: Day): Promise<void> {
  for (const run of RUNNERS) {
    await run(ctx, date).catch((err: unknown) => ctx.log.error({ err }, 'Scheduled payments could not be made'));
  }
}

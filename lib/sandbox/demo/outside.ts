/** The demo's state, employers and lockbox go on sending files for as long as the sandbox runs. */
import { addDays, dayAt, timeAt, type Day } from '@/lib/base/day';
import type { Context } from '@/lib/domain/context';
import type { Outside } from '../counterpart';
import type { Mailbox } from '../mailbox/mailbox';
import { recall, remember } from '../memory';
import { sendActivity } from './activity';
import { BILLING_DAY, sendBills } from './billing';
import { liveAsPayees } from './payees';
import { sendMoney } from './senders';

export interface DemoState {
  firstMonth: Day;
  /** The last day whose files have been sent. */
  sentThrough: Day;
}

export const MORNING = '07:00';

export async function sendDemoFiles(ctx: Context, outside: Outside, mailbox: Mailbox): Promise<void> {
  const demo = await recall<DemoState>(outside.sql, 'demo');
  if (!demo) return;
  const { timeZone } = outside.settings.policy;
  const through = addDays(dayAt(outside.now, timeZone), timeAt(outside.now, timeZone) < MORNING ? -1 : 0);
  for (let date = addDays(demo.sentThrough, 1); date <= through; date = addDays(date, 1)) {
    if (date.endsWith(BILLING_DAY)) await sendBills(outside, mailbox, demo.firstMonth, date);
    if (date >= demo.firstMonth) await sendMoney(outside, date);
    await liveAsPayees(ctx, outside.sql, demo.firstMonth, date);
    await sendActivity(outside, demo.firstMonth, date);
    await remember(outside.sql, 'demo', { ...demo, sentThrough: date });
  }
}

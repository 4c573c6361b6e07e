/** A line in suspense has exactly one open work item. These statements keep it so, reading the rows just `moved`. */
import { sql, type SQL } from 'drizzle-orm';
import { instant } from '@/db/query';
import type { Day } from '@/lib/base/day';
import { nameOf, type Actor } from '../access';
import { businessDays } from '../business-days';
import type { Context } from '../context';
import type { Line, PaymentEvent } from '../payments/transitions';

const DOUBTS: Record<NonNullable<Line['doubt']>, string> = {
  blocked: 'A posting instruction holds this money. Read it in the notes, then post or refund the money.',
  'refund-failed': 'The refund of this money did not go through. Ask for it again, or post the money.',
  'no-remittance': 'The money came with nothing to say whose it is.',
  unreadable: 'The remittance for this money could not be read.',
  'does-not-add-up': "The remittance's lines do not add up to the money received.",
  'unknown-case': 'The state has no case or order with this number.',
  'wrong-person': "The SSN or name is not that of this case's payer.",
  'order-closed': 'The order is closed.',
  'order-uncertain': 'The case has several open orders, and nothing says which this is for.',
  'possible-duplicate': 'An identical deduction came in the last few days.',
  unproved: 'An employer sent this, with no SSN, for someone who is not on its roster.',
  'repeated-entry': 'The bank has listed this very entry before. Ask it whether the money came twice.',
  'partly-reversed': 'Part of this payment has gone back. Say how much of that was from this line, and post the rest.',
};

const RESOLUTIONS: Partial<Record<PaymentEvent, string>> = {
  identified: 'Matched to an order.',
  replaced: 'The money went on under a new tracking number.',
  'refund-approved': 'Its return to the sender was approved.',
  'given-up': 'Sent to the state as unidentified.',
  withdrawn: 'The money went back to its sender.',
  acknowledged: 'The state has since accepted the line.',
};

/** Federal rules give an SDU two business days to pass money on. */
const DAYS_TO_RESOLVE = 2;

export function dueDate(ctx: Context, from: Day): Day {
  return businessDays(ctx).add(from, DAYS_TO_RESOLVE);
}

/** The earliest collection date that is still in time if it is posted on a day. */
export function earliestInTime(ctx: Context, postedOn: Day): Day {
  return businessDays(ctx).add(postedOn, -DAYS_TO_RESOLVE);
}

export function inSuspense(posting: Line['posting']): boolean {
  return posting === 'research' || posting === 'rejected';
}

/** A rejection comes with some of the line's two days gone, so it is due when they end, and `on` at the soonest. */
function limitOfRejection(ctx: Context, on: Day): SQL {
  const [next, last] = [businessDays(ctx).add(on, 1), dueDate(ctx, on)];
  return sql`case when collected_on < ${earliestInTime(ctx, next)} then ${on}::date
    when collected_on < ${earliestInTime(ctx, last)} then ${next}::date else ${last}::date end`;
}

export function openLineItems(ctx: Context, on: Day): SQL {
  return sql`
    insert into work_items (kind, subject, summary, amount, payment_id, line_id, opened_at, due_on)
    select
      case when posting = 'rejected' then 'rejected' when doubt in ('possible-duplicate', 'repeated-entry') then 'possible-duplicate'
        when doubt = 'partly-reversed' then 'partial-reversal' else 'unidentified' end,
      'line:' || id,
      case posting when 'rejected' then 'The state rejected this line with edit code ' || rejection || '.'
        else ${JSON.stringify(DOUBTS)}::jsonb ->> doubt end,
      amount, payment_id, id, ${instant(ctx.clock.now())},
      case posting when 'rejected' then ${limitOfRejection(ctx, on)} else ${dueDate(ctx, on)}::date end
    from moved where posting in ('research', 'rejected')`;
}

export function closeLineItems(ctx: Context, event: PaymentEvent, actor: Actor): SQL {
  return sql`
    update work_items w
    set resolved_at = ${instant(ctx.clock.now())}, resolved_by = ${nameOf(actor)}, resolution = ${RESOLUTIONS[event] ?? event}
    where w.line_id = any(array(select id from moved where was in ('research', 'rejected'))) and w.resolved_at is null`;
}

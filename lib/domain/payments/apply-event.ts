import { sql, type SQL } from 'drizzle-orm';
import { idArray, instant, one, rows } from '@/db/query';
import type { Day } from '@/lib/base/day';
import { nameOf, type Actor } from '../access';
import { today } from '../business-days';
import type { Tx } from '../context';
import { tellGuest } from '../guests/notices';
import { accountOf, CASH_ACCOUNT } from '../ledger/accounts';
import { enqueueEach } from '../queue';
import { tellOfPayment } from '../remittances/payment-notices';
import { closeLineItems, openLineItems } from '../work/line-items';
import {
  TRANSITIONS,
  type CollectionRule,
  type Line,
  type Payment,
  type PaymentEvent,
  type PostingRule,
} from './transitions';

export interface Occasion {
  actor: Actor;
  /** The day on which it counts. Today, unless a missed day is being closed. */
  on?: Day;
  /** For `received`, when the payment has no settlement date. */
  collectedOn?: Day;
  reason?: string;
  /** Why a line that has been placed goes back to research. */
  doubt?: Line['doubt'];
  /** For `sent` and `recalled`. */
  fileId?: number;
}

interface Application extends Occasion {
  event: PaymentEvent;
  on: Day;
  /** The last two columns of a history row. */
  stamp: SQL;
  now: SQL;
}

/**
 * Applies an event to every payment `p`, or line `l`, that `which` selects and the transition table allows, and says
 * how many there were. Rows are locked and looked at again, so an event that comes twice, or loses a race, does
 * nothing. The history, the ledger, work items and notices are written with the change.
 */
export async function applyEvent(tx: Tx, event: PaymentEvent, which: SQL, occasion: Occasion): Promise<number> {
  const rule: CollectionRule | PostingRule = TRANSITIONS[event];
  const now = instant(tx.clock.now());
  const stamp = sql`${now}, ${nameOf(occasion.actor)}`;
  const application = { ...occasion, event, on: occasion.on ?? today(tx), now, stamp };
  return rule.of === 'payment' ? movePayments(tx, rule, which, application) : moveLines(tx, rule, which, application);
}

export function paymentIs(id: number): SQL {
  return sql`p.id = ${id}`;
}

async function movePayments(tx: Tx, rule: CollectionRule, which: SQL, at: Application): Promise<number> {
  const outcome =
    rule.to === 'failed' || rule.to === 'cancelled' || rule.to === 'returned'
      ? sql`reason = ${at.reason ?? null}, ended_on = ${at.on}`
      : sql`reason = null, ended_on = null`;
  const collected =
    at.event === 'received' ? sql`coalesce(${at.collectedOn ?? null}::date, p.settles_on)` : sql`p.collected_on`;

  const moved = await rows<{ id: number; eventId: number; personal: boolean; channel: Payment['channel'] }>(
    tx.db,
    sql`
      with locked as (
        select p.id from payments p where p.collection in ${rule.from} and (${which}) order by p.id for no key update
      ), moved as (
        update payments p set collection = ${rule.to}, collected_on = ${collected}, ${outcome}
        from locked where p.id = locked.id
        returning p.id, p.method, p.fee, p.cost_recovery, p.collected_on, p.person_id, p.channel
      ), fees as (
        insert into ledger_entries (event, debit, credit, amount, effective_on, recorded_at, payment_id)
        select 'received', fee.*, p.collected_on, ${at.now}, p.id
        from moved p, lateral (values (${CASH_ACCOUNT}, 'fees', p.fee), ('cost-recovery', 'bank', p.cost_recovery))
          fee (debit, credit, amount)
        where fee.amount > 0 and ${at.event === 'received'}::boolean
      ), history as (
        insert into payment_events (payment_id, event, at, actor)
        select id, ${at.event}, ${at.stamp} from moved returning id, payment_id
      )
      select moved.id, history.id as event_id, moved.person_id is not null as personal, moved.channel
      from moved join history on history.payment_id = moved.id`,
  );
  if (moved.length === 0) return 0;

  for (const event of rule.lines ?? []) {
    await applyEvent(tx, event, sql`l.payment_id = any(${idArray(moved.map((row) => row.id))})`, at);
  }
  const told = moved.filter((row) => row.personal).map((row) => row.eventId);
  if (rule.notice && told.length > 0) {
    await enqueueEach(
      tx,
      'send-notice',
      sql`insert into notices (kind, event_id) select ${rule.notice}, unnest(${idArray(told)}) returning id`,
    );
  }
  for (const { id, eventId, channel } of moved.filter((row) => !row.personal)) {
    if (rule.notice && channel === 'web') await tellOfPayment(tx, rule.notice, id, `event:${eventId}`);
    if (rule.notice && channel === 'guest') await tellGuest(tx, rule.notice, id, `event:${eventId}`);
  }
  return moved.length;
}

async function moveLines(tx: Tx, rule: PostingRule, which: SQL, at: Application): Promise<number> {
  const fileId = at.fileId ?? null;
  const changes: Partial<Record<PostingRule['to'], SQL>> = {
    waiting: sql`, ready_on = greatest(locked.collected_on, ${at.on}::date)`,
    research: sql`, doubt = coalesce(${at.doubt ?? null}, l.doubt)`,
    sent: sql`, posting_file_id = ${fileId}`,
    recalled: sql`, returns_file_id = ${fileId}`,
  };
  const narrowed = rule.when ? sql`(l.order_id is not null) = ${rule.when === 'matched'}::boolean` : sql`true`;
  // Only money that we hold may be researched, posted or refunded.
  const held = ['waiting', 'research', 'sent', 'refunding'].includes(rule.to)
    ? sql`p.collection = 'received'`
    : sql`true`;
  const cause = fileId === null ? sql`payment_id, null::bigint` : sql`null::bigint, ${fileId}::bigint`;

  const { count } = await one<{ count: number }>(
    tx.db,
    sql`
      with locked as (
        select l.id, l.posting as was, p.collected_on,
          ${accountOf(sql`l.posting`)} as source, ${accountOf(sql`${rule.to}::text`)} as target
        from payment_lines l join payments p on p.id = l.payment_id
        where l.posting in ${rule.from} and ${narrowed} and ${held} and (${which})
        order by l.id for no key update of l
      ), moved as (
        update payment_lines l set posting = ${rule.to} ${changes[rule.to] ?? sql``}
        from locked where l.id = locked.id
        returning l.id, l.payment_id, l.amount, l.posting, l.doubt, l.rejection,
          locked.was, locked.source, locked.target, locked.collected_on
      ), ledger as (
        insert into ledger_entries (debit, credit, effective_on, payment_id, file_id, amount, event, recorded_at)
        select source, target, case was when 'expected' then collected_on else ${at.on}::date end, ${cause},
          sum(amount), ${at.event}, ${at.now}
        from moved where source <> target group by 1, 2, 3, 4, 5 having sum(amount) > 0
      ), history as (
        insert into payment_events (payment_id, event, at, actor)
        select payment_id, ${at.event}, ${at.stamp} from moved where was <> 'expected' group by payment_id
      ), closed as (${closeLineItems(tx, at.event, at.actor)}
      ), opened as (${openLineItems(tx, at.on)})
      select count(*) from moved`,
  );
  return count;
}

/** A disbursement as its payee sees it, on the web, on the phone and through an agent. It says nothing of the payer. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import { addDays, type Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { may, seenPersonId, type Actor } from '../access';
import { settlementOf } from '../ach/debit-dates';
import { businessDays, openBusinessDay, today } from '../business-days';
import type { Context } from '../context';
import { stateName } from '../interstate/states';
import { mailingOf } from './checks-file';
import {
  DOUBTS,
  isMethod,
  NOT_RECEIVED_AFTER,
  RETURNED_WAIT,
  ROUTE,
  type DisbursementRow,
  type Method,
  type Obstacle,
  type Payout,
} from './routes';

const LONG_AGO_DAYS = 180;

export type MissingAs = NonNullable<Payout['reportedAs']>;

/** `paid` is deposited, mailed or passed to another state. `delayed` waits for something that has no date. */
export type PlainStatus = 'coming' | 'delayed' | 'paid' | 'cashed' | 'returned' | 'stale' | 'cancelled';

export interface Step {
  step: 'received' | 'sent' | 'issued' | 'arrived';
  done: boolean;
  /** When it happened or is expected. Null when nobody can say. */
  on: Day | null;
}

export interface Disbursement {
  id: number;
  number: string;
  caseNumber: string;
  amount: Cents;
  orderedOn: Day;
  status: PlainStatus;
  method: Method;
  lastFour: string | null;
  checkNumber: number | null;
  /** When it was, or is expected to be, deposited or mailed. */
  on: Day | null;
  /** So long ago that a date without its year would mislead. */
  longAgo: boolean;
  /** For a deposit that came back, the day on which it goes by check if no other account has begun. */
  byCheckOn: Day | null;
  steps: Step[];
  /** Tries that came back, or were stopped. */
  undone: { state: 'returned' | 'stopped' | 'void' | 'stale'; on: Day }[];
  /** What the parent can report of its check now, from when it counts as not received, and when they did report it. */
  reportable: MissingAs[];
  overdueOn: Day | null;
  reportedOn: Day | null;
  /** For staff only. */
  otherState: { name: string; caseNumber: string | null } | null;
}

type Try = Pick<Payout, 'method' | 'state' | 'issuedOn' | 'arrivesOn' | 'checkNumber' | 'endedOn' | 'reportedOn'> & {
  lastFour: string | null;
  delivered: boolean;
};
type Row = DisbursementRow & { route: Method | Obstacle; activeLastFour: string | null; tries: Try[] };

/** Payout `y` has reached its payee, or the mail, by a day. A file that the bank never got has not. */
export function paidBy(date: Day): SQL {
  return sql`(y.state = 'cashed' or (y.state = 'sent' and y.arrives_on <= ${date}
    and exists (select from outbound_files f where f.id = y.file_id and f.delivery = 'delivered')))`;
}

export function arrivalOf(ctx: Context, method: Method, issuedOn: Day): Day {
  return method === 'check' ? mailingOf(ctx, issuedOn) : settlementOf(issuedOn);
}

/** Newest first. */
export function listDisbursements(
  ctx: Context,
  actor: Actor,
  { limit, offset = 0 }: { limit: number; offset?: number },
): Promise<Disbursement[]> {
  return loadDisbursements(ctx, actor, sql`true`, sql`limit ${limit} offset ${offset}`);
}

export async function trackDisbursement(ctx: Context, actor: Actor, id: number): Promise<Disbursement | null> {
  if (!Number.isSafeInteger(id)) return null;
  return (await loadDisbursements(ctx, actor, sql`d.id = ${id}`))[0] ?? null;
}

export async function loadDisbursements(ctx: Context, actor: Actor, which: SQL, page = sql``): Promise<Disbursement[]> {
  const found = await rows<Row>(
    ctx.db,
    sql`
      select d.*, ${ROUTE} as route,
        (select last_four from deposit_enrollments where state = 'active' and person_id = d.payee_id) as active_last_four,
        (select coalesce(json_agg(json_build_object('method', y.method, 'state', y.state, 'issuedOn', y.issued_on,
            'arrivesOn', y.arrives_on, 'checkNumber', y.check_number, 'endedOn', y.ended_on, 'reportedOn', y.reported_on,
            'lastFour', n.last_four, 'delivered', f.delivery = 'delivered') order by y.id), '[]')
          from payouts y join outbound_files f on f.id = y.file_id left join deposit_enrollments n on n.id = y.enrollment_id
          where y.disbursement_id = d.id) as tries
      from disbursements d where d.payee_id = ${seenPersonId(actor)} and ${which}
        and (d.held_for is null or d.held_for not in ${DOUBTS})
      order by d.id desc ${page}`,
  );
  if (found.length === 0) return [];
  const openDay = await openBusinessDay(ctx);
  return found.map((row) => describe(ctx, actor, row, openDay));
}

function describe(ctx: Context, actor: Actor, row: Row, openDay: Day): Disbursement {
  const { id, number, caseNumber, amount, orderedOn, route, tries, otherFips } = row;
  const now = today(ctx);
  const standing = row.state === 'issued' ? tries.at(-1) : undefined;
  const planned = row.state === 'due' && isMethod(route) ? route : null;
  const method = standing?.method ?? planned ?? tries.at(-1)?.method ?? (otherFips ? 'state' : 'check');
  const arrived =
    standing !== undefined && (standing.state === 'cashed' || (standing.delivered && standing.arrivesOn <= now));
  const expected = standing?.arrivesOn ?? (planned && arrivalOf(ctx, planned, openDay));
  const on = arrived || (expected && expected >= now) ? expected : null;

  const steps: Step[] = [
    { step: 'received', done: true, on: row.collectedOn },
    { step: 'sent', done: true, on: row.recordedOn },
    { step: 'issued', done: standing !== undefined, on: standing?.issuedOn ?? (planned && openDay) },
    { step: 'arrived', done: arrived, on },
  ];
  const outstanding = arrived && standing.method === 'check' && standing.state === 'sent' ? standing : null;
  const overdueOn = outstanding && businessDays(ctx).add(outstanding.arrivesOn, NOT_RECEIVED_AFTER);
  const reportable: MissingAs[] = overdueOn && !outstanding.reportedOn ? ['lost', 'stolen'] : [];
  if (reportable.length > 0 && overdueOn && overdueOn <= now) reportable.push('not-received');

  return {
    id,
    number,
    caseNumber,
    amount,
    orderedOn,
    status: standing?.state === 'cashed' ? 'cashed' : arrived ? 'paid' : statusOf(row, on),
    method,
    lastFour: method === 'deposit' ? (planned ? row.activeLastFour : (tries.at(-1)?.lastFour ?? null)) : null,
    checkNumber: planned ? null : (tries.at(-1)?.checkNumber ?? null),
    on,
    longAgo: on !== null && on < addDays(now, -LONG_AGO_DAYS),
    byCheckOn: row.heldFor === 'returned' && row.heldOn ? businessDays(ctx).add(row.heldOn, RETURNED_WAIT) : null,
    steps: row.state === 'void' ? steps.slice(0, 2) : steps,
    undone: tries.flatMap(({ state, endedOn }) =>
      state === 'sent' || state === 'cashed' || !endedOn ? [] : [{ state, on: endedOn }],
    ),
    reportable,
    overdueOn,
    reportedOn: standing?.reportedOn ?? null,
    otherState:
      otherFips && may(actor, 'see-people') ? { name: stateName(otherFips), caseNumber: row.otherCaseNumber } : null,
  };
}

function statusOf({ state, heldFor }: Row, expectedOn: Day | null): PlainStatus {
  if (state === 'void') return 'cancelled';
  if (heldFor === 'returned' || heldFor === 'stale') return heldFor;
  return expectedOn ? 'coming' : 'delayed';
}

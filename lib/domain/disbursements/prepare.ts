/** What a close does before it pays: it brings every waiting disbursement up to date. */
import { sql } from 'drizzle-orm';
import { one } from '@/db/query';
import { addDays, type Day } from '@/lib/base/day';
import { businessDays } from '../business-days';
import type { Tx } from '../context';
import { advanceEnrollments, purgeEnrollments } from '../deposits/progress';
import type { WorkKind } from '../work/items';
import { RETURNED_WAIT, ROUTE, STALE_AFTER_DAYS, SUBJECT, type DisbursementRow } from './routes';
import { openItems, raiseObstacles } from './work';

export async function prepareDisbursements(tx: Tx, date: Day): Promise<void> {
  await advanceEnrollments(tx, date);
  await purgeEnrollments(tx, date);
  await markStale(tx, date);
  const waiting = sql`select exists (select from disbursements where state in ('due', 'held'))`;
  if (!(await one<{ exists: boolean }>(tx.db, waiting)).exists) return;

  await tx.db.execute(sql`
    update disbursements d set payer_id = o.payer_id, payee_id = o.payee_id from orders o
    where d.state = 'due' and d.payee_id is null and (o.case_number, o.order_number) = (d.case_number, d.order_number)`);
  await tx.db.execute(sql`
    update disbursements d set state = 'due', held_for = null, held_on = null
    where d.state = 'held' and d.held_for = 'returned'
      and (${ROUTE} = 'deposit' or d.held_on <= ${businessDays(tx).add(date, -RETURNED_WAIT)})`);
  await tx.db.execute(sql`
    update disbursements d set state = 'held', held_for = 'payee-died', held_on = ${date}
    where d.state = 'due' and ${ROUTE} = 'payee-died'`);
  await raiseHeld(tx);
  await raiseObstacles(tx);
}

/** A check that the bank says it paid, though not as we wrote it, is left for a person. */
async function markStale(tx: Tx, date: Day): Promise<void> {
  await tx.db.execute(sql`
    with stale as (
      update payouts y set state = 'stale', ended_on = ${date}
      where method = 'check' and state = 'sent' and issued_on < ${addDays(date, -STALE_AFTER_DAYS)} and not exists (
        select from work_items w where w.subject = 'check:' || y.check_number and w.resolved_at is null)
      returning id, disbursement_id
    ), held as (
      update disbursements d set state = 'held', held_for = 'stale', held_on = ${date} from stale where d.id = stale.disbursement_id
    )
    insert into disbursement_statuses (disbursement_id, payout_id, status, reason, "on")
    select disbursement_id, id, 'stopped', 'stale', ${date} from stale`);
}

const HELD_FOR_STAFF = {
  stale: {
    kind: 'check-exception',
    cure: `Its check was not cashed in ${STALE_AFTER_DAYS} days. Confirm the address and pay it again, or void it.`,
  },
  'payee-died': {
    kind: 'payee-died',
    cure: 'The bank says that the payee has died. Tell the county and void it, or if the bank is wrong pay it again.',
  },
  'other-payee': {
    kind: 'cannot-disburse',
    cure: "Its SSN is not that of the case's payee. Ask the state whose it is. Pay it if it is this payee's, or else void it.",
  },
  'possible-reissue': {
    kind: 'cannot-disburse',
    cure:
      'It has the order, amount and collection date of one that we reported as stopped, which we pay again ourselves. ' +
      'Ask the state. Void it if it replaces that one, or else pay it.',
  },
} satisfies Record<Exclude<DisbursementRow['heldFor'], 'returned' | null>, { kind: WorkKind; cure: string }>;

/** Money that is held for staff always has an open item. */
export function raiseHeld(tx: Tx): Promise<void> {
  return openItems(
    tx,
    sql`
      select held.value ->> 'kind', ${SUBJECT},
        'Disbursement ' || d.number || ' of case ' || d.case_number || ' is held. ' || (held.value ->> 'cure'), d.amount, d.payee_id
      from disbursements d join jsonb_each(${JSON.stringify(HELD_FOR_STAFF)}::jsonb) held on held.key = d.held_for
      where d.state = 'held'`,
  );
}

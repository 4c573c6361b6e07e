/** The work items of paying out. A bad day can bring thousands, so they are opened and closed set-wise. */
import { sql, type SQL } from 'drizzle-orm';
import { first, instant, rows } from '@/db/query';
import { latest, type Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { nameOf, SYSTEM, type Actor } from '../access';
import { today } from '../business-days';
import type { Context, Tx } from '../context';
import { stateName } from '../interstate/states';
import { openWorkItem, type WorkItem } from '../work/items';
import { dueDate } from '../work/line-items';
import { ROUTE, SUBJECT, type Obstacle } from './routes';

const CURES: Partial<Record<Obstacle, string>> = {
  'unknown-case': 'No cases file has its order. Ask the state for one, and it goes at the next close.',
  'no-case-number':
    "It is for another state, and lacks that state's case number. Ask the state to send it again with one.",
  'no-address': 'The payee has no address and no direct deposit. It goes once they have either.',
};

/** `items` gives kind, subject, summary, amount and person. */
export async function openItems(tx: Tx, items: SQL): Promise<void> {
  await tx.db.execute(sql`
    insert into work_items (kind, subject, summary, amount, person_id, opened_at, due_on)
    select items.*, ${instant(tx.clock.now())}, ${dueDate(tx, today(tx))} from (${items}) items on conflict do nothing`);
}

/** `which` is a condition on item `w`. */
export async function resolveItems(tx: Tx, actor: Actor, which: SQL, resolution: string): Promise<void> {
  await tx.db.execute(sql`
    update work_items w set resolved_at = ${instant(tx.clock.now())}, resolved_by = ${nameOf(actor)}, resolution = ${resolution}
    where w.resolved_at is null and ${which}`);
}

/** Raises whatever is due and cannot go. It stays due, so it goes by itself once the way is clear. */
export async function raiseObstacles(tx: Tx): Promise<void> {
  await openItems(
    tx,
    sql`
      select 'cannot-disburse', ${SUBJECT}, 'Disbursement ' || d.number || ' of case ' || d.case_number || ' cannot be paid. ' || cure,
        d.amount, d.payee_id
      from disbursements d, lateral (select ${JSON.stringify(CURES)}::jsonb ->> ${ROUTE} as cure) known
      where d.state = 'due' and cure is not null`,
  );
  const states = await rows<{ fips: string; amount: Cents; since: Day; returnCode: string | null }>(
    tx.db,
    sql`
      select left(d.other_fips, 2) as fips, sum(d.amount)::bigint as amount, min(coalesce(d.collected_on, d.ordered_on)) as since,
        min(held.return_code) as return_code
      from disbursements d left join state_accounts held on held.fips = left(d.other_fips, 2)
      where d.state = 'due' and d.other_fips is not null and ${ROUTE} = 'unknown-state' group by 1`,
  );
  for (const { fips, amount, since, returnCode } of states) {
    const why = returnCode ? `its bank returned our credit with ${returnCode}` : 'it is not in the directory';
    await openWorkItem(tx, {
      kind: 'unknown-state',
      subject: `state:${fips}`,
      summary: `Money for ${stateName(fips)} (FIPS ${fips}) is waiting, because ${why}. Enter its bank details, and have a second supervisor approve them.`,
      amount,
      // The federal two days run from when the money was collected.
      dueOn: latest(today(tx), dueDate(tx, since)),
    });
  }
}

/** Closes the items of money that is no longer stuck. */
export function resolveFinished(tx: Tx): Promise<void> {
  return resolveItems(
    tx,
    SYSTEM,
    sql`w.kind in ('unknown-state', 'cannot-disburse', 'failed-deposit', 'payee-died') and case
      when w.kind = 'unknown-state' then not exists (
        select from disbursements d where d.state = 'due' and 'state:' || left(d.other_fips, 2) = w.subject and ${ROUTE} = 'unknown-state')
      else exists (
        select from disbursements d
        where d.id = substring(w.subject from '^disbursement:([0-9]+)$')::bigint and d.state in ('issued', 'void')) end`,
    'The money is no longer waiting.',
  );
}

export function disbursementIdOf({ subject }: Pick<WorkItem, 'subject'>): number | null {
  return Number(/^disbursement:(\d+)$/.exec(subject)?.[1]) || null;
}

/** Such an item needs a decision about the money, and cannot simply be closed. */
export async function holdsMoney(ctx: Context, item: Pick<WorkItem, 'subject'>): Promise<boolean> {
  const id = disbursementIdOf(item);
  return (
    id !== null && Boolean(await first(ctx.db, sql`select id from disbursements where id = ${id} and state = 'held'`))
  );
}

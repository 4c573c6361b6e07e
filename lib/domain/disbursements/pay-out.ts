/** Turns due disbursements into payouts. A unique index lets a disbursement have only one that stands. */
import { sql, type SQL } from 'drizzle-orm';
import { one } from '@/db/query';
import type { Day } from '@/lib/base/day';
import type { Tx } from '../context';
import { book } from './entries';
import { ROUTE, type Method } from './routes';

export interface Issue {
  fileId: number;
  issuedOn: Day;
  arrivesOn: Day;
}

const CREDITS: Method[] = ['deposit', 'state'];

/** One whose void waits for a supervisor stays where it is. */
export function dueBy(methods: Method[]): SQL {
  return sql`d.state = 'due' and ${ROUTE} in ${methods} and not exists (
    select from approvals v where v.kind = 'stop-or-void' and v.subject = d.number and v.decision is null)`;
}

export async function issue(tx: Tx, methods: Method[], { fileId, issuedOn, arrivesOn }: Issue): Promise<void> {
  const lastCheck = sql`greatest(${tx.policy.checks.firstNumber - 1}, (select max(check_number) from payouts where check_number is not null))`;
  await tx.db.execute(sql`
    with issued as (
      update disbursements d set state = 'issued' where ${dueBy(methods)} returning d.id, d.payee_id, ${ROUTE} as method
    ), made as (
      insert into payouts (disbursement_id, method, file_id, issued_on, arrives_on, enrollment_id, check_number)
      select issued.id, method, ${fileId}, ${issuedOn}, ${arrivesOn}, n.id,
        case method when 'check' then ${lastCheck} + row_number() over (order by issued.id) end
      from issued left join deposit_enrollments n on method = 'deposit' and n.state = 'active' and n.person_id = issued.payee_id
      order by issued.id returning id, disbursement_id
    )
    insert into disbursement_statuses (disbursement_id, payout_id, status, "on")
    select disbursement_id, id, 'issued', ${issuedOn} from made order by id`);
}

export async function hasCreditsDue(tx: Tx): Promise<boolean> {
  return (
    await one<{ exists: boolean }>(tx.db, sql`select exists (select from disbursements d where ${dueBy(CREDITS)})`)
  ).exists;
}

/** Puts the day's deposits and its credits to other states among the entries of the NACHA file being made. */
export async function queueCredits(tx: Tx, { date, ...file }: Issue & { date: Day }): Promise<void> {
  await issue(tx, CREDITS, file);
  const inFile = sql`payouts y join disbursements d on d.id = y.disbursement_id where y.file_id = ${file.fileId}`;
  await tx.db.execute(sql`
    insert into ach_entries (payout_id, enrollment_id, state_fips, id_number, sec_code, description, direction, amount, send_on)
    select y.id, y.enrollment_id, left(d.other_fips, 2), right(d.number, 15), case y.method when 'state' then 'CCD' else 'PPD' end,
      'CHILD SUPP', 'credit', d.amount, ${date}
    from ${inFile} order by y.id`);
  await book(tx, 'paid-out', sql`select sum(d.amount), ${file.arrivesOn}, null, ${file.fileId} from ${inFile}`);
}

/** The bank's paid checks. One that is not as we wrote it changes nothing, and goes to a person. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { staging } from '@/db/staging';
import { readPaidChecks } from '@/lib/formats/checks/paid';
import type { PaidCheckRecord } from '@/lib/formats/disbursement-records';
import type { Actor } from '../access';
import { withdrawApproval } from '../approvals/request';
import { today } from '../business-days';
import type { Tx } from '../context';
import { problemsFrom, type Importer } from '../files/importer';
import { book } from './entries';
import { tellOfCashedReport } from './news';
import { SUBJECT } from './routes';
import { openItems, resolveItems } from './work';

/**
 * A stopped or stale check that has not been replaced yet is simply cashed. One listed again is passed over, and so is
 * a refund check, which was booked when it was written.
 */
const JUDGE = sql`
  create temporary table judged_checks on commit drop as
  select s.*, y.id as payout_id, y.state as was, d.id as disbursement_id, d.payee_id, case
      when y.id is null and r.id is null then 'We wrote no such check.'
      when row_number() over (partition by s.check_number order by s.line) > 1 then 'The list has it twice.'
      when s.amount <> coalesce(d.amount, r.amount) then 'We wrote it for $' || round(coalesce(d.amount, r.amount) / 100.0, 2) || '.'
      when y.state = 'cashed' and s.paid_on <> y.ended_on then 'It was already paid on ' || y.ended_on || '.'
      when y.state = 'cashed' or y.state = 'sent' then null
      when d.state = 'void' then 'It is void, and the money has gone back to the state.'
      when exists (select from payouts later where later.disbursement_id = d.id and later.id > y.id)
        then 'It is ' || y.state || ', and has been paid again.'
    end as fault
  from staged_checks s left join payouts y using (check_number) left join disbursements d on d.id = y.disbursement_id
  left join refunds r on r.check_number = s.check_number::text`;

const CASHED = sql`(select * from judged_checks where fault is null and was <> 'cashed') c`;
const SUMMARY = sql`'The bank paid check ' || check_number || ' for $' || round(amount / 100.0, 2) || ' on ' || paid_on || '. '
  || fault || ' Nothing was changed. Ask the bank to return or correct it.'`;

export const paidChecksImporter: Importer<PaidCheckRecord> = {
  read: readPaidChecks,
  async begin(tx) {
    const staged = await staging<PaidCheckRecord>(tx.db, 'staged_checks', {
      line: ['integer', (check) => check.line],
      check_number: ['bigint', (check) => check.checkNumber],
      amount: ['bigint', (check) => check.amount],
      paid_on: ['date', (check) => check.paidOn],
    });
    return {
      stage: staged.add,
      async check() {
        await staged.analyze();
        await tx.db.execute(JUDGE);
        const faults = sql`select line, ${SUMMARY} as message from judged_checks where fault is not null`;
        return problemsFrom(tx, 'warning', 'check_number', faults);
      },
      async apply(actor) {
        await cash(tx, actor);
        await openItems(
          tx,
          sql`
            select 'check-exception', 'check:' || check_number, ${SUMMARY}, amount, payee_id from judged_checks j
            where fault is not null and not exists (
              select from (select summary as told from work_items where subject = 'check:' || j.check_number) w where told = ${SUMMARY})`,
        );
      },
    };
  },
};

async function cash(tx: Tx, actor: Actor): Promise<void> {
  await tx.db.execute(sql`
    with cashed as (
      update payouts y set state = 'cashed', ended_on = c.paid_on from ${CASHED} where y.id = c.payout_id
    ), revived as (
      update disbursements d set state = 'issued', held_for = null, held_on = null from ${CASHED}
      where d.id = c.disbursement_id and c.was <> 'sent'
    )
    insert into disbursement_statuses (disbursement_id, payout_id, status, "on")
    select disbursement_id, payout_id, 'issued', ${today(tx)} from ${CASHED} where was <> 'sent'`);
  await book(tx, 'check-paid', sql`select amount, paid_on, 'check:' || check_number, null from ${CASHED}`);

  const theirs = sql`${CASHED} join disbursements d on d.id = c.disbursement_id`;
  const overtaken = await rows<{ subject: string }>(
    tx.db,
    sql`select subject from approvals where kind = 'stop-or-void' and decision is null and subject in (select d.number from ${theirs})`,
  );
  const note = 'The bank has paid the check.';
  for (const { subject } of overtaken) await withdrawApproval(tx, actor, { kind: 'stop-or-void', subject }, note);
  await resolveItems(
    tx,
    actor,
    sql`w.kind = 'check-exception' and w.subject in (select ${SUBJECT} from ${theirs})`,
    note,
  );
  await raiseReported(tx);
  await resolveItems(
    tx,
    actor,
    sql`w.kind = 'missing-check' and w.subject in (select ${SUBJECT} from ${theirs})`,
    note,
  );
}

/** Checks that were cashed after their payee reported them missing. */
async function raiseReported(tx: Tx): Promise<void> {
  const reported = sql`${CASHED} join payouts y on y.id = c.payout_id where y.reported_as is not null`;
  await openItems(
    tx,
    sql`
      select 'check-exception', 'check:' || c.check_number, 'Check ' || c.check_number || ' was reported ' || replace(y.reported_as, '-', ' ')
        || ', and the bank paid it on ' || c.paid_on || '. Ask the parent whether they cashed it. If not, begin a forgery claim with the bank.',
        c.amount, c.payee_id
      from ${reported}`,
  );
  const theirs = sql`select c.disbursement_id as id, c.payee_id from ${reported}`;
  for (const each of await rows<{ id: number; payeeId: string }>(tx.db, theirs)) await tellOfCashedReport(tx, each);
}

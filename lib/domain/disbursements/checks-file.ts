import { sql } from 'drizzle-orm';
import { batchesOf, one } from '@/db/query';
import { latest, type Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { writeChecks } from '@/lib/formats/checks/issued';
import type { CheckRecord } from '@/lib/formats/disbursement-records';
import { businessDays, today } from '../business-days';
import type { Context, Tx } from '../context';
import { createFile, fillFile } from '../files/store';
import { dueBy, issue } from './pay-out';
import { STALE_AFTER_DAYS } from './routes';

const TO_RECALL = sql`state in ('stopped', 'void', 'stale') and recall_file_id is null`;
/** Refund checks, which staff write themselves. The bank must still know of them. */
const TO_LIST = sql`check_number is not null and checks_file_id is null`;

/** The print vendor mails a file's checks on the next business day. */
export function mailingOf(ctx: Context, issuedOn: Day): Day {
  return businessDays(ctx).add(issuedOn, 1);
}

/** New checks, after those that the bank is no longer to pay. */
export async function makeChecksFile(tx: Tx, date: Day): Promise<void> {
  const { needed } = await one<{ needed: boolean }>(
    tx.db,
    sql`
      select exists (select from disbursements d where ${dueBy(['check'])}) or exists (select from payouts where ${TO_RECALL})
        or exists (select from refunds where ${TO_LIST}) as needed`,
  );
  if (!needed) return;

  const fileId = await createFile(tx, 'checks', date);
  const issuedOn = latest(date, today(tx));
  await issue(tx, ['check'], { fileId, issuedOn, arrivesOn: mailingOf(tx, issuedOn) });
  const checks = sql`
    select case y.state when 'sent' then 'issue' when 'stopped' then 'stop' else 'void' end as action, y.check_number, y.issued_on,
      y.issued_on + ${STALE_AFTER_DAYS}::integer as stale_on, d.amount, trim(p.first_name || ' ' || p.last_name) as payee_name, p.address,
      d.case_number, d.number as disbursement_number
    from (select * from payouts where file_id = ${fileId} union all select * from payouts where ${TO_RECALL}) y
    join disbursements d on d.id = y.disbursement_id join people p on p.id = d.payee_id
    union all
    select 'manual', check_number::bigint, v."on", v."on" + ${STALE_AFTER_DAYS}::integer, r.amount, p.sender_name, null, null, null
    from refunds r join reversals v using (key) join payments p on p.id = v.payment_id where ${TO_LIST}
    order by check_number`;
  const totals = await one<{ records: number; total: Cents }>(
    tx.db,
    sql`select count(*) as records, coalesce(sum(amount) filter (where action = 'issue'), 0)::bigint as total from (${checks}) checks`,
  );
  await fillFile(tx, fileId, totals, writeChecks(batchesOf<CheckRecord>(tx.db, checks)));
  await tx.db.execute(sql`update payouts set recall_file_id = ${fileId} where ${TO_RECALL}`);
  await tx.db.execute(sql`update refunds set checks_file_id = ${fileId} where ${TO_LIST}`);
}

import { isNull, sql } from 'drizzle-orm';
import { batchesOf, one } from '@/db/query';
import { disbursementStatuses } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import type { DisbursementStatusRecord } from '@/lib/formats/disbursement-records';
import type { Tx } from '../context';
import { stateFile } from '../files/state-format';
import { createFile, fillFile } from '../files/store';
import { resolveFinished } from './work';

/** Everything that has happened to a disbursement since the last such file. */
export async function makeStatusFile(tx: Tx, date: Day): Promise<void> {
  const untold = isNull(disbursementStatuses.fileId);
  if ((await tx.db.$count(disbursementStatuses, untold)) === 0) return;

  const fileId = await createFile(tx, 'disbursement-status', date);
  await tx.db.update(disbursementStatuses).set({ fileId }).where(untold);
  const told = sql`disbursement_statuses s join disbursements d on d.id = s.disbursement_id`;
  const totals = await one<{ records: number; total: Cents }>(
    tx.db,
    sql`select count(*) as records, sum(d.amount)::bigint as total from ${told} where s.file_id = ${fileId}`,
  );
  const statuses = batchesOf<DisbursementStatusRecord>(
    tx.db,
    sql`
      select d.number, d.case_number, d.order_number, o.county_code, d.amount, s.status, s.reason, y.check_number, e.trace, s."on"
      from ${told} left join orders o on (o.case_number, o.order_number) = (d.case_number, d.order_number)
      left join payouts y on y.id = s.payout_id left join ach_entries e on e.payout_id = y.id
      where s.file_id = ${fileId} order by d.number, s.id`,
  );
  await fillFile(tx, fileId, totals, stateFile(tx, 'disbursement-status', { fileId, date }, statuses));
  await resolveFinished(tx);
}

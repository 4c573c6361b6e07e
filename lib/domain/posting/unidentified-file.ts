import { sql } from 'drizzle-orm';
import { batchesOf } from '@/db/query';
import { startOfMonth, type Day } from '@/lib/base/day';
import type { UnidentifiedRecord } from '@/lib/formats/state-records';
import { businessDays } from '../business-days';
import type { Tx } from '../context';
import { caseNumberOfLine, stateFile } from '../files/state-format';
import { createFile, fillFile } from '../files/store';
import { LINES, totalsOf, TRACKING_NUMBER } from './lines';

/** On a month's last business day: what is still in research, and what went to the state unidentified that month. */
export async function makeUnidentifiedFile(tx: Tx, date: Day): Promise<void> {
  const month = startOfMonth(date);
  if (startOfMonth(businessDays(tx).add(date, 1)) === month) return;

  const unidentified = sql`l.id in (
    select id from payment_lines where posting = 'research'
    union all
    select line.id from outbound_files f join payment_lines line on line.posting_file_id = f.id
    where f.date >= ${month} and line.order_id is null and line.posting in ('sent', 'acknowledged', 'rejected'))`;
  const totals = await totalsOf(tx, unidentified);
  if (totals.records === 0) return;

  const query = sql`
    select ${TRACKING_NUMBER} as tracking_number, p.confirmation, p.collected_on, l.amount, l.source, ${caseNumberOfLine(tx)} as case_number
    from ${LINES} where ${unidentified} order by p.collected_on, l.id`;
  const fileId = await createFile(tx, 'unidentified', date);
  const content = stateFile(tx, 'unidentified', { fileId, date }, batchesOf<UnidentifiedRecord>(tx.db, query));
  await fillFile(tx, fileId, totals, content);
}

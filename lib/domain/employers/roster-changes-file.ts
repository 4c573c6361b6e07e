import { eq, isNull, sql } from 'drizzle-orm';
import { batchesOf } from '@/db/query';
import { rosterChanges } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { ZERO } from '@/lib/base/money';
import type { RosterChangeRecord } from '@/lib/formats/state-records';
import type { Tx } from '../context';
import { stateFile } from '../files/state-format';
import { createFile, fillFile } from '../files/store';

/** What employers have said of their rosters since the last such file. It moves no money, so its total is zero. */
export async function makeRosterChangesFile(tx: Tx, date: Day): Promise<void> {
  const untold = isNull(rosterChanges.fileId);
  if ((await tx.db.$count(rosterChanges, untold)) === 0) return;

  const fileId = await createFile(tx, 'roster-changes', date);
  await tx.db.update(rosterChanges).set({ fileId }).where(untold);
  const records = await tx.db.$count(rosterChanges, eq(rosterChanges.fileId, fileId));
  const query = sql`
    select c.id, c.change, e.fein, e.name as employer_name, c.tpn, o.case_number, o.order_number, c.payer_id,
      c.effective_on, c.amount, c.other_tpn, c.note
    from roster_changes c join employers e on e.id = c.employer_id left join orders o on o.id = c.order_id
    where c.file_id = ${fileId} order by c.id`;
  const content = stateFile(tx, 'roster-changes', { fileId, date }, batchesOf<RosterChangeRecord>(tx.db, query));
  await fillFile(tx, fileId, { records, total: ZERO }, content);
}

/** The posting file has no negative amounts, so posted lines that the state must reverse are reported here. */
import { sql } from 'drizzle-orm';
import { batchesOf } from '@/db/query';
import type { Day } from '@/lib/base/day';
import type { ReturnRecord } from '@/lib/formats/state-records';
import type { Actor } from '../access';
import type { Tx } from '../context';
import { RECALL_COLUMNS, recallLines, recallReason } from '../corrections/recall';
import { caseNumberOfLine, stateFile } from '../files/state-format';
import { createFile, fillFile } from '../files/store';
import { LINES, totalsOf, TRACKING_NUMBER } from './lines';

export async function makeReturnsFile(tx: Tx, actor: Actor, date: Day): Promise<void> {
  const recalled = await recallLines(tx, actor, date, () => createFile(tx, 'returns', date));
  if (!recalled) return;
  const { fileId, reported } = recalled;

  async function* records(): AsyncGenerator<ReturnRecord[]> {
    const query = sql`
      select ${TRACKING_NUMBER} as tracking_number, l.receipt_number, p.confirmation, ${caseNumberOfLine(tx)} as case_number,
        o.order_number, l.amount, f.date as posted_on, ${RECALL_COLUMNS}
      from ${LINES} join outbound_files f on f.id = l.posting_file_id where ${reported} order by l.id`;
    for await (const batch of batchesOf<Omit<ReturnRecord, 'reason'>>(tx.db, query)) {
      yield batch.map((row) => ({ ...row, reason: recallReason(row.reasonCode) }));
    }
  }
  await fillFile(tx, fileId, await totalsOf(tx, reported), stateFile(tx, 'returns', { fileId, date }, records()));
}

import { and, eq, isNull, sql } from 'drizzle-orm';
import { batchesOf } from '@/db/query';
import { addressChanges } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { ZERO } from '@/lib/base/money';
import type { AddressChangeRecord } from '@/lib/formats/state-records';
import type { Tx } from '../context';
import { stateFile } from '../files/state-format';
import { createFile, fillFile } from '../files/store';
import { WAITING } from './address-change';

type Row = Omit<AddressChangeRecord, 'ssn'> & { ssn: Buffer | null };

/** Each person's newest request, if it has not been sent. */
export async function makeAddressChangesFile(tx: Tx, date: Day): Promise<void> {
  const untold = and(WAITING, isNull(addressChanges.fileId));
  if ((await tx.db.$count(addressChanges, untold)) === 0) return;

  const fileId = await createFile(tx, 'address-changes', date);
  await tx.db.update(addressChanges).set({ fileId }).where(untold);
  const records = await tx.db.$count(addressChanges, eq(addressChanges.fileId, fileId));
  const query = sql`
    select p.id as participant_id, c.requested_on as changed_on, p.last_name, p.first_name, p.middle_initial, p.ssn, c.address
    from address_changes c join people p on p.id = c.person_id where c.file_id = ${fileId} order by p.id`;
  async function* changes(): AsyncGenerator<AddressChangeRecord[]> {
    for await (const batch of batchesOf<Row>(tx.db, query)) {
      yield batch.map((row) => ({ ...row, ssn: row.ssn && tx.keys.open('ssn', row.ssn).toString() }));
    }
  }
  await fillFile(tx, fileId, { records, total: ZERO }, stateFile(tx, 'address-changes', { fileId, date }, changes()));
}

import { sql } from 'drizzle-orm';
import { batchesOf, one } from '@/db/query';
import type { Day } from '@/lib/base/day';
import { ZERO } from '@/lib/base/money';
import type { EnrollmentRecord } from '@/lib/formats/disbursement-records';
import type { Tx } from '../context';
import { stateFile } from '../files/state-format';
import { createFile, fillFile } from '../files/store';

/** How things stand, wherever that differs from what the state was last told. One scheduled payment is not autopay. */
const UNTOLD = sql`
  select person_id, service, enrolled_now.person_id is not null as enrolled
  from (
    select person_id, 'direct-deposit' as service from deposit_enrollments where state = 'active'
    union select a.person_id, 'autopay' from autopays a join autopay_terms t on t.id = a.terms_id
    where a.status = 'active' and t.rule is not null
  ) enrolled_now
  full join (
    select distinct on (person_id, service) person_id, service, enrolled from enrollment_reports order by person_id, service, id desc
  ) told using (person_id, service)
  where (enrolled_now.person_id is not null) <> coalesce(told.enrolled, false)`;

export async function makeEnrollmentsFile(tx: Tx, date: Day): Promise<void> {
  if (!(await one<{ exists: boolean }>(tx.db, sql`select exists (${UNTOLD})`)).exists) return;

  const fileId = await createFile(tx, 'enrollments', date);
  const { records } = await one<{ records: number }>(
    tx.db,
    sql`
      with told as (
        insert into enrollment_reports (person_id, service, enrolled, file_id) select *, ${fileId} from (${UNTOLD}) untold returning id
      ) select count(*) as records from told`,
  );
  const reports = batchesOf<EnrollmentRecord>(
    tx.db,
    sql`
      select person_id as participant_id, service, enrolled, ${date}::date as "on"
      from enrollment_reports where file_id = ${fileId} order by person_id, service`,
  );
  await fillFile(tx, fileId, { records, total: ZERO }, stateFile(tx, 'enrollments', { fileId, date }, reports));
}

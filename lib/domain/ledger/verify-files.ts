/** Reads each stored file as its recipient would, and compares it with the records, item by item. */
import { asc, sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import { outboundFiles } from '@/db/schema';
import { staging, type Staging } from '@/db/staging';
import { readNacha } from '@/lib/formats/nacha/read';
import type { Reading, Source } from '@/lib/formats/reading';
import type { Tx } from '../context';
import { outboxCopy, outboxPath } from '../files/outbox';
import { contentOf, readPostingFile, sha256Of, type OutboundFile } from '../files/store';
import { difference, type Difference } from './difference';

interface Item {
  fileId: number;
  key: string;
  amount: number;
  /** Whose money it is, where the file says. */
  owner: string;
}

const RECORDED: SQL = sql`
  select l.posting_file_id as file_id, lpad(l.id::text, 10, '0') as key, l.amount,
    coalesce(o.case_number || '/' || o.order_number, '') as owner
  from payment_lines l left join orders o on o.id = l.order_id where l.posting_file_id is not null
  union all
  select e.file_id, e.trace, e.amount, coalesce(p.confirmation, e.id_number, '')
  from ach_entries e left join payments p on p.id = e.payment_id where e.file_id is not null`;

const ITEMS_DIFFER: SQL = sql`
  select f.name as field, case
      when recorded.key is null then 'The file has ' || key || ', which the records do not put in it.'
      when filed.key is null then 'The records put ' || key || ' in this file, which does not have it.'
      when filed.copies > 1 then 'The file has ' || key || ' more than once.'
      else 'The file has ' || key || ' as ' || filed.amount || ' cents for ' || filed.owner
        || ', and the records as ' || recorded.amount || ' cents for ' || recorded.owner || '.'
    end as message
  from (select *, count(*) over (partition by file_id, key) as copies from filed_items) filed
  full join (${RECORDED}) recorded using (file_id, key) join outbound_files f on f.id = file_id
  where (filed.amount, filed.owner, filed.copies) is distinct from (recorded.amount, recorded.owner, 1)`;

const TOTALS_DIFFER: SQL = sql`
  with recorded (file_id, amount) as (
    select posting_file_id, amount from payment_lines union all select returns_file_id, amount from payment_lines
    union all select file_id, amount from ach_entries union all select file_id, 0 from roster_changes
    union all select file_id, 0 from address_changes union all select file_id, 0 from new_hires
  )
  select f.name as field, 'The file was made with ' || f.records || ' records for ' || f.total || ' cents. The records have '
    || coalesce(r.records, 0) || ' for ' || coalesce(r.total, 0) || ', and the ledger ' || coalesce(e.total, 0) || '.' as message
  from outbound_files f
  left join (select file_id, count(*) as records, sum(amount) as total from recorded group by 1) r on r.file_id = f.id
  left join (select file_id, sum(amount) as total from ledger_entries group by 1) e on e.file_id = f.id
  where f.kind not in ('unidentified', 'journal', 'checks', 'disbursement-status', 'enrollments') and (
    (f.records, f.total) <> (coalesce(r.records, 0), coalesce(r.total, 0)) or (f.kind <> 'ach' and f.total <> coalesce(e.total, 0)))`;

const NO_POSTING_FILE: SQL = sql`
  select 'posting' as field, d.date || ' was closed with no posting file.' as message from closed_days d
  where not exists (select from outbound_files f where f.date = d.date and f.kind = 'posting')`;

export async function verifyFiles(tx: Tx): Promise<Difference[]> {
  const items = await staging<Item>(tx.db, 'filed_items', {
    file_id: ['bigint', (item) => item.fileId],
    key: ['text', (item) => item.key],
    amount: ['bigint', (item) => item.amount],
    owner: ['text', (item) => item.owner],
  });
  const problems: Difference[] = [];
  for (const file of await tx.db.select().from(outboundFiles).orderBy(asc(outboundFiles.id))) {
    problems.push(...(await readBack(tx, file, items)), ...(await checkCopy(tx, file)));
  }
  await items.analyze();
  for (const query of [ITEMS_DIFFER, TOTALS_DIFFER, NO_POSTING_FILE]) {
    const found = await rows<{ field: string; message: string }>(tx.db, query);
    problems.push(...found.map(({ field, message }) => difference(field, message)));
  }
  return problems;
}

async function readBack(tx: Tx, file: OutboundFile, items: Staging<Item>): Promise<Difference[]> {
  const source: Source = contentOf(tx, file);
  if ((await sha256Of(source).catch(() => null)) !== file.sha256) {
    return [difference(file.name, 'The stored file does not match its checksum.')];
  }
  const stage = async <Entry>(reading: Reading<Entry>, item: (entry: Entry) => Omit<Item, 'fileId'>) => {
    for await (const batch of reading.batches)
      await items.add(batch.map((entry) => ({ ...item(entry), fileId: file.id })));
    const errors = reading.report().problems.filter((problem) => problem.severity === 'error');
    return errors.map((problem) => ({ ...problem, field: `${file.name}: ${problem.field}` }));
  };
  if (file.kind === 'ach') {
    return stage(readNacha(source), ({ trace, amount, idNumber }) => ({ key: trace, amount, owner: idNumber }));
  }
  if (file.kind !== 'posting') return [];
  return stage(readPostingFile(tx, file), ({ trackingNumber, amount, unidentified, caseNumber, orderNumber }) => ({
    key: trackingNumber,
    amount,
    owner: unidentified ? '' : `${caseNumber}/${orderNumber}`,
  }));
}

async function checkCopy(tx: Tx, file: OutboundFile): Promise<Difference[]> {
  const copy = await outboxCopy(tx, file);
  const cure = `"opensdu close-day --date ${file.date}" writes it again.`;
  if (copy === 'different') return [difference(file.name, `${outboxPath(tx, file)} has been changed. ${cure}`)];
  // Another node may have closed the day.
  return copy === 'missing' ? [difference(file.name, `${outboxPath(tx, file)} is missing. ${cure}`, 'warning')] : [];
}

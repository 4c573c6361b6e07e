import { sql, type SQL } from 'drizzle-orm';
import { batchesOf } from '@/db/query';
import type { Day } from '@/lib/base/day';
import type { PostingRecord } from '@/lib/formats/state-records';
import type { Actor } from '../access';
import { obeyBlocks } from '../blocks/obey';
import type { Tx } from '../context';
import { caseNumberOfLine, stateFile } from '../files/state-format';
import { createFile, fillFile } from '../files/store';
import { applyEvent } from '../payments/apply-event';
import { LINES, totalsOf, TRACKING_NUMBER } from './lines';

/** The one posting file of a day: every line that is ready, from every channel. It is made even when there is none. */
export async function makePostingFile(tx: Tx, actor: Actor, date: Day): Promise<void> {
  await obeyBlocks(tx, date);
  const fileId = await createFile(tx, 'posting', date);
  await applyEvent(tx, 'sent', sql`l.ready_on <= ${date}`, { actor, on: date, fileId });
  const totals = await totalsOf(tx, sql`l.posting_file_id = ${fileId}`);
  await fillFile(tx, fileId, totals, stateFile(tx, 'posting', { fileId, date }, recordsOf(tx, fileId)));
}

/** A column for each property of the record. A new one goes last, since the order names the case number by its place. */
async function* recordsOf(tx: Tx, fileId: number): AsyncGenerator<PostingRecord[]> {
  // EBCDIC puts digits after capitals, as ASCII does small letters.
  const inOrder = (text: SQL): SQL =>
    tx.policy.stateFiles.encoding === 'ebcdic' ? sql`translate(${text}, '0123456789', 'abcdefghij')` : text;
  const query = sql`
    select ${TRACKING_NUMBER} as tracking_number, p.confirmation, o.order_state, o.county_code,
      ${caseNumberOfLine(tx)} as case_number, o.order_number, l.payer_id, o.payee_id,
      coalesce(payer.ssn, l.claimed_ssn) as sealed_ssn, null as payer_ssn, p.sender_name, p.fein, l.tpn, p.collected_on,
      case
        when p.method in ('debit', 'credit') then 'ach'
        when p.method <> 'card' then p.method
        when card.brand in ('visa', 'mastercard') and card.funding is distinct from 'debit' then card.brand
        else 'other-card'
      end as method,
      l.source, case when p.channel = 'lockbox' then p.instrument_number end as instrument_number,
      l.amount, p.amount as payment_total, l.cost_recovery, l.order_id is null as unidentified,
      l.medical, l.terminated, l.lump_sum, l.no_pay
    from ${LINES}
    left join people payer on payer.id = l.payer_id
    left join card_checkouts card on card.payment_id = p.id
    where l.posting_file_id = ${fileId}
    order by ${inOrder(sql`o.order_state`)} nulls first, ${inOrder(sql`o.county_code`)}, p.fein nulls first, 5 nulls first,
      ${inOrder(sql`o.order_number`)}, l.id`;

  for await (const batch of batchesOf<PostingRecord & { sealedSsn: Buffer | null }>(tx.db, query)) {
    for (const row of batch) row.payerSsn = row.sealedSsn && tx.keys.open('ssn', row.sealedSsn).toString();
    yield batch;
  }
}

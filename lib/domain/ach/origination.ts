/** The day's NACHA file. */
import { sql } from 'drizzle-orm';
import { batchesOf, instant, one, rows } from '@/db/query';
import { instantOf, latest, timeAt, type Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import type { OutgoingBatch, OutgoingEntry } from '@/lib/formats/bank-records';
import { writeNacha } from '@/lib/formats/nacha/write';
import type { Actor } from '../access';
import { today } from '../business-days';
import type { Tx } from '../context';
import { hasCreditsDue, queueCredits } from '../disbursements/pay-out';
import { createFile, fillFile } from '../files/store';
import { DED_FACTS, dedOf, type DedFacts } from '../interstate/ded';
import { applyEvent } from '../payments/apply-event';
import type { BankAccount } from './bank-accounts';
import { settlementOf } from './debit-dates';
import { debitBarOf } from './debit-limits';
import { callOffDebits } from './debits';

const MODIFIERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

type BatchKey = Pick<OutgoingBatch, 'secCode' | 'description'> & Pick<OutgoingEntry, 'direction'>;

const DETAILS = sql`type, routing_number, number, number_hash, holder_name`;

/** Each entry `e` with its account `a`. A payout has been committed to by the time that it is an entry. */
const ENTRIES = sql`
  ach_entries e join lateral (
    select ${DETAILS}, usable_from, status = 'active' or (status = 'unconfirmed' and e.description = 'ACCTVERIFY') as open
    from bank_accounts where id = e.bank_account_id
    union all
    select ${DETAILS}, null, state = 'pending' or e.payout_id is not null from deposit_enrollments where id = e.enrollment_id
    union all
    select ${DETAILS}, null, true from state_accounts where fips = e.state_fips
  ) a on true`;

/** Sends every debit, credit, prenote and micro-entry that is due by `date`, if there are any. */
export async function originateEntries(tx: Tx, actor: Actor, date: Day): Promise<void> {
  // What was allowed when a debit was authorized may have changed since.
  await callOffDebits(tx, actor, sql`${debitBarOf(sql`p.person_id`)} is not null`, 'cards-only');
  const disabled = sql`exists (select from bank_accounts a where a.id = p.bank_account_id and a.status = 'disabled')`;
  await callOffDebits(tx, actor, disabled, 'account-disabled');

  // A missed day's entries cannot settle in the past.
  const sentOn = latest(date, today(tx));
  const effectiveOn = settlementOf(sentOn);
  const queued = sql`${ENTRIES} where e.file_id is null and e.send_on <= ${date} and a.open`;
  const debitIsDue = sql`p.id in (select e.payment_id from ${queued} and a.usable_from <= ${sentOn})`;
  await applyEvent(tx, 'submitted', debitIsDue, { actor });

  const going = sql`${queued} and (e.payment_id is null
    or exists (select from payments p where p.id = e.payment_id and p.collection = 'submitted'))`;
  const { count } = await one<{ count: number }>(tx.db, sql`select count(*) from ${going}`);
  if (count === 0 && !(await hasCreditsDue(tx))) return;

  const fileId = await createFile(tx, 'ach', date);
  await queueCredits(tx, { fileId, date, issuedOn: sentOn, arrivesOn: effectiveOn });
  const { bank } = tx.policy;
  const { records, total } = await one<{ records: number; total: Cents }>(
    tx.db,
    sql`
      with numbered as (
        select id, number_hash, ${bank.routingNumber.slice(0, 8)} || lpad(nextval('trace_numbers')::text, 7, '0') as trace
        from (select e.id, a.number_hash from ${going} order by e.sec_code, e.description, e.id) due
      ), sent as (
        update ach_entries e
        set file_id = ${fileId}, trace = numbered.trace, number_hash = numbered.number_hash, effective_on = ${effectiveOn}
        from numbered where e.id = numbered.id returning e.payment_id, e.amount
      ), dated as (
        update payments p set settles_on = ${effectiveOn} from sent where p.id = sent.payment_id
      )
      select count(*) as records, coalesce(sum(amount), 0)::bigint as total from sent`,
  );

  const keys = await rows<BatchKey>(
    tx.db,
    sql`select distinct sec_code, description, direction from ach_entries where file_id = ${fileId} order by 1, 2, 3`,
  );
  const batches = keys.map((key) => ({
    ...key,
    companyName: bank.companyName,
    companyId: bank.companyId,
    originatingBank: bank.routingNumber,
    effectiveOn,
    entries: entriesOf(tx, fileId, key),
  }));
  const header = {
    destination: bank.routingNumber,
    destinationName: bank.name,
    origin: bank.originId,
    originName: bank.companyName,
    createdOn: today(tx),
    createdAt: timeAt(tx.clock.now(), tx.policy.timeZone),
    modifier: await nextModifier(tx, fileId),
  };
  await fillFile(tx, fileId, { records, total }, writeNacha(header, batches));
}

/** Banks take a second file with one date and modifier for a duplicate. */
async function nextModifier(tx: Tx, fileId: number): Promise<string> {
  const midnight = instantOf(today(tx), '00:00', tx.policy.timeZone);
  const { count } = await one<{ count: number }>(
    tx.db,
    sql`select count(*) from outbound_files where kind = 'ach' and id <> ${fileId} and created_at >= ${instant(midnight)}`,
  );
  return MODIFIERS.charAt(count % MODIFIERS.length);
}

async function* entriesOf(tx: Tx, fileId: number, key: BatchKey): AsyncGenerator<OutgoingEntry> {
  type Row = Pick<BankAccount, 'type' | 'routingNumber' | 'number' | 'holderName'> &
    Pick<OutgoingEntry, 'amount' | 'trace' | 'idNumber' | 'prenote' | 'paymentType'> & { ded: DedFacts | null };
  const query = sql`
    select a.type, a.routing_number, a.number, a.holder_name, e.amount, e.trace, 
      e.payment_id is null and e.amount = 0 as prenote, coalesce(p.confirmation, e.id_number, '') as id_number,
      case when p.channel = 'autopay' then 'R' else 'S' end as payment_type,
      case when e.state_fips is not null then (${DED_FACTS}) end as ded
    from ${ENTRIES} left join payments p on p.id = e.payment_id
    where e.file_id = ${fileId} and e.sec_code = ${key.secCode} and e.description = ${key.description}
      and e.direction = ${key.direction}
    order by e.trace`;
  for await (const batch of batchesOf<Row>(tx.db, query)) {
    for (const { type, number, holderName, ded, ...entry } of batch) {
      const accountNumber = tx.keys.open('account', number).toString();
      const remittance = ded ? dedOf(tx, ded) : undefined;
      yield { ...entry, remittance, direction: key.direction, accountType: type, accountNumber, name: holderName };
    }
  }
}

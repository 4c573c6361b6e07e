/** What our own records expect the bank and the card processor to show. */
import { sql, type SQL } from 'drizzle-orm';
import { one } from '@/db/query';
import type { Tx } from '../context';
import { entriesNotIn, ENTRY_SET } from '../ledger/entry-sets';

const CASH = sql`('bank', 'cards')`;

/**
 * A payment's receipt, and each reversal of it, from the ledger. What passes through our own ACH file is left to
 * `BATCHES` and `RETURNS`, since the bank settles that by the batch.
 */
const PAYMENTS = sql`
  select 'entry:' || m.id, case p.method when 'card' then 'cards' else 'bank' end, case
      when p.method = 'card' then 'card' when f.id is not null then 'refund-check' when r.id is not null then 'reversal'
      when p.method = 'credit' then 'credit' else 'lockbox' end,
    m.effective_on, m.amount,
    coalesce(c.charge_id, f.check_number, case when r.id is null and p.method = 'credit' then ltrim(p.instrument_number, '0') end),
    case p.channel when 'lockbox' then p.file_id::text else p.sender_key end,
    case when m.restored then 'the undoing of a reversal of ' when f.id is not null then 'the refund of '
      when r.id is not null then 'a reversal of ' else '' end || 'payment ' || p.confirmation,
    p.id
  from (
    select min(id) as id, payment_id, reversal_id, event = 'restored' and reversal_id is not null as restored,
      min(effective_on) as effective_on, sum(case when debit in ${CASH} then amount else -amount end) as amount
    from fresh where payment_id is not null and (debit in ${CASH} or credit in ${CASH}) group by 2, 3, 4
  ) m
  join payments p on p.id = m.payment_id left join card_checkouts c on c.payment_id = p.id
  left join reversals r on r.id = m.reversal_id left join refunds f on f.key = r.key
  where p.method <> 'debit' or f.method = 'check' or r.key like 'line:%'`;

const CHECKS_AND_PAYOUTS = sql`
  select 'entry:' || id, 'bank', split_part(subject, ':', 1), effective_on, case debit when 'bank' then amount else -amount end,
    split_part(subject, ':', 2), null, replace(subject, ':', ' '), null::bigint
  from fresh where 'bank' in (debit, credit) and split_part(subject, ':', 1) in ('check', 'payout')`;

/** A little before the last run. Keys keep an item from being made twice. */
const SINCE = sql`coalesce((select at::date - 2 from reconciliations order by id desc limit 1), '-infinity')`;

const BATCHES = sql`
  select concat_ws(':', 'batch', f.id, e.sec_code, e.description, e.direction), 'bank', 'batch', min(e.effective_on),
    sum(case e.direction when 'debit' then e.amount else -e.amount end), null, f.id::text,
    'the ' || e.sec_code || ' ' || e.description || ' ' || e.direction || 's in ' || f.name, null::bigint
  from outbound_files f join ach_entries e on e.file_id = f.id
  where f.kind = 'ach' and f.delivery = 'delivered'
    and not exists (select from cash_items where key > 'batch:' || f.id || ':' and key < 'batch:' || f.id || ';')
    and exists (select from ach_entries where file_id = f.id and amount > 0)
  group by f.id, e.sec_code, e.description, e.direction`;

/** An entry can be returned for 60 days, and disputed for some time after. */
const RETURNS = sql`
  select 'return:' || e.id, 'bank', 'return', e.returned_on, case e.direction when 'credit' then e.amount else -e.amount end,
    ltrim(e.trace, '0'), null, 'return ' || e.return_code || ' of trace ' || e.trace, e.payment_id
  from ach_entries e where e.effective_on >= ${SINCE} - 120 and e.returned_on >= ${SINCE}`;

/** A credit that its sender reversed before it settled is in no ledger entry, but the bank shows both. */
const OVERTAKEN = sql`
  select 'overtaken:' || r.id || ':' || side.kind, 'bank', side.kind, p.settles_on, side.sign * (p.amount - p.cost_recovery),
    case side.sign when 1 then ltrim(p.instrument_number, '0') end, p.sender_key, 'payment ' || p.confirmation || ', reversed before it settled', p.id
  from reversals r join payments p on p.id = r.payment_id, (values ('credit', 1), ('reversal', -1)) side (kind, sign)
  where r."on" >= ${SINCE} and p.method = 'credit' and p.collection = 'failed'`;

/** Makes cash items of all that is new, and gives the set of ledger entries that it took. */
export async function itemizeOurs(tx: Tx): Promise<string> {
  const sources: SQL[] = [PAYMENTS, CHECKS_AND_PAYOUTS, BATCHES, RETURNS, OVERTAKEN];
  const { entries } = await one<{ entries: string }>(
    tx.db,
    sql`
      with fresh as materialized (${entriesNotIn(sql`reconciliations`)}), added as (
        insert into cash_items (key, account, kind, "on", amount, reference, lot, description, payment_id, ours)
        select *, true from (${sql.join(sources, sql` union all `)}) found (key, account, kind, "on", amount)
        where amount <> 0 on conflict (key) do nothing
      )
      select ${ENTRY_SET}::text as entries from fresh`,
  );
  return entries;
}

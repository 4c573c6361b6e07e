/** Recomputes the books from the payments, and reads every file back, to show that all three agree. */
import { sql, type SQL } from 'drizzle-orm';
import { one, rows } from '@/db/query';
import { ACCOUNTS } from '@/db/schema';
import { cents, formatDollars, type Cents } from '@/lib/base/money';
import { permit, type Actor } from '../access';
import type { Context, Tx } from '../context';
import { DISBURSEMENT_MOVEMENTS, DISBURSEMENT_RULES } from '../disbursements/verify';
import type { Account } from '../payments/transitions';
import { accountOf, CASH_ACCOUNT } from './accounts';
import { difference, type Difference } from './difference';
import { entriesIn } from './entry-sets';
import { verifyFiles } from './verify-files';

export interface Verification {
  ok: boolean;
  /** In posting files, less what the state rejected or has been told to reverse. */
  postedCents: Cents;
  waitingCents: Cents;
  /** In suspense: in research, or rejected by the state. */
  unidentifiedCents: Cents;
  /** Debits and credits that have not settled. They are not in the ledger yet. */
  expectedCents: Cents;
  problems: Difference[];
}

/** Each of these gives the `message` of every record that breaks a rule. */
const RULES: Record<string, SQL> = {
  ...DISBURSEMENT_RULES,
  lines: sql`
    select 'The lines of payment ' || p.confirmation || ' come to ' || coalesce(sum(l.amount), 0) || ' cents, not ' || p.amount || '.' as message
    from payments p left join payment_lines l on l.payment_id = p.id and l.posting <> 'replaced'
    group by p.id having sum(l.amount) is distinct from p.amount`,
  state: sql`
    select 'Payment ' || p.confirmation || ' is ' || p.collection || ', but its line ' || l.id || ' is ' || l.posting || '.' as message
    from payment_lines l join payments p on p.id = l.payment_id
    where case p.collection
      when 'received' then l.posting in ('expected', 'recalled') or (l.posting in ('withdrawn', 'refunded')
        and l.amount > (select coalesce(sum(amount), 0) from reversals where payment_id = p.id and restored_on is null))
      when 'returned' then l.posting in ('expected', 'research', 'waiting', 'rejected', 'refunding')
      else l.posting not in ('expected', 'replaced') end`,
  cash: sql`
    select 'The ledger holds ' || booked || ' cents of cash for payment ' || confirmation || ', not ' || due || '.' as message
    from (
      select p.confirmation,
        (select coalesce(sum(case when e.debit = ${CASH_ACCOUNT} then e.amount when e.credit = ${CASH_ACCOUNT} then -e.amount end), 0)
          from ledger_entries e where e.payment_id = p.id) as booked,
        case when p.collected_on is null then 0 else p.amount + p.fee - p.cost_recovery end
          - (select coalesce(sum(r.amount + r.fee - r.cost_recovery), 0) from reversals r where r.payment_id = p.id and r.restored_on is null) as due
      from payments p) cash
    where booked <> due`,
  debits: sql`
    select 'Debit ' || p.confirmation || ' is ' || p.collection || ', which its entry for the bank does not bear out.' as message
    from payments p left join ach_entries e on e.payment_id = p.id
    where p.method = 'debit' and (e.amount is distinct from p.amount + p.fee
      or (p.collection in ('submitted', 'received', 'returned') and e.file_id is null)
      or (p.collection in ('pending', 'cancelled') and e.file_id is not null)
      or (p.collection in ('submitted', 'received') and e.return_code is not null))`,
  remittances: sql`
    select 'Remittance ' || m.id || ' was confirmed with ' || m.row_count || ' rows for ' || m.amount || ' cents. It has '
      || count(r.id) || ' for ' || coalesce(sum(r.amount), 0) || coalesce(', and its payment is for ' || p.amount, '') || '.' as message
    from remittances m left join payments p on p.id = m.payment_id
    left join remittance_rows r on r.remittance_id = m.id and not r.left_out
    where m.confirmed_at is not null group by m.id, p.id
    having (m.row_count, m.amount, coalesce(p.amount, m.amount)) is distinct from (count(r.id), sum(r.amount), m.amount)`,
  'remittance rows': sql`
    select 'Line ' || r.line || ' of remittance ' || m.id || ' is not paid as it was confirmed.' as message
    from remittance_rows r join remittances m on m.id = r.remittance_id
    left join payment_lines l on l.row_id = r.id and l.replaces_id is null
    where case when l.id is null then m.payment_id is not null and not r.left_out
      else m.state <> 'confirmed' or r.left_out or l.amount <> r.amount or l.payment_id <> m.payment_id
        or (r.order_id is not null and l.order_id is distinct from r.order_id) end`,
  research: sql`
    select 'Line ' || l.id || ' is in suspense with no open work item.' as message from payment_lines l
    where l.posting in ('research', 'rejected')
      and not exists (select from work_items w where w.line_id = l.id and w.resolved_at is null)`,
  refunds: sql`
    select 'Line ' || l.id || ' is ' || l.posting || ', which its refund does not bear out.' as message
    from payment_lines l left join refunds r on r.line_id = l.id and r.state <> 'failed'
    where (l.posting = 'refunding' or r.state = 'paid') and (l.posting, coalesce(r.state, '')) not in (
      ('refunding', 'owed'), ('refunded', 'paid'), ('withdrawn', 'paid'))`,
  journal: sql`
    select 'The journal of ' || d.date || ' is for ' || coalesce(f.total, 0) || ' cents, and its ledger entries for ' || e.total || '.' as message
    from ledger_days d left join outbound_files f on f.date = d.date and f.kind = 'journal',
      lateral (select coalesce(sum(amount), 0) as total from (${entriesIn(sql`d.entries`)}) taken) e
    where coalesce(f.total, 0) <> e.total`,
  waiting: sql`
    select 'Line ' || l.id || ' has been ready since ' || l.ready_on || ' and is in no posting file.' as message
    from payment_lines l
    where l.posting = 'waiting' and (select count(*) from closed_days where date > l.ready_on) > 1`,
};

export async function verify(ctx: Context, actor: Actor): Promise<Verification> {
  permit(actor, 'see-books');
  // One snapshot, so that payments made meanwhile cannot look like differences.
  return ctx.db.transaction((db) => verifySnapshot({ ...ctx, db }), { isolationLevel: 'repeatable read' });
}

async function verifySnapshot(tx: Tx): Promise<Verification> {
  const booked = await balances(tx, LEDGER);
  const due = await balances(tx, RECORDS);
  const problems = ACCOUNTS.filter((account) => booked(account) !== due(account)).map((account) =>
    difference(
      'ledger',
      `The ledger's "${account}" account stands at ${formatDollars(booked(account))}, and the payments make it ${formatDollars(due(account))}.`,
    ),
  );
  for (const [field, query] of Object.entries(RULES)) {
    problems.push(...(await rows<{ message: string }>(tx.db, query)).map(({ message }) => difference(field, message)));
  }
  problems.push(...(await verifyFiles(tx)));

  const { expectedCents } = await one<{ expectedCents: Cents }>(
    tx.db,
    sql`select coalesce(sum(amount), 0)::bigint as expected_cents from payments where collection in ('pending', 'submitted') and method <> 'card'`,
  );
  return {
    ok: problems.every((problem) => problem.severity !== 'error'),
    postedCents: due('posted'),
    waitingCents: due('waiting'),
    unidentifiedCents: due('suspense'),
    expectedCents,
    problems,
  };
}

const LEDGER = sql`select credit, amount from ledger_entries union all select debit, -amount from ledger_entries`;

const RECORDS = sql`
  select ${accountOf(sql`l.posting`)}, l.amount from payment_lines l join payments p on p.id = l.payment_id
  where l.posting not in ('expected', 'replaced')
  union all
  select side.* from payments p, lateral (values
    (${CASH_ACCOUNT}, p.cost_recovery - p.amount - p.fee), ('fees', p.fee), ('cost-recovery', -p.cost_recovery)) side
  where p.collected_on is not null
  union all
  select side.* from reversals r join payments p on p.id = r.payment_id,
    lateral (values (${CASH_ACCOUNT}, r.amount + r.fee - r.cost_recovery), ('recoupment', -r.amount), ('fees', -r.fee),
      ('cost-recovery', r.cost_recovery)) side
  where r.restored_on is null
  union all
  select side.* from card_payouts, lateral (values ('cards', net + fees), ('bank', -net), ('processing', -fees)) side
  union all
  (${DISBURSEMENT_MOVEMENTS})`;

/** Credits less debits, by account. */
async function balances(tx: Tx, movements: SQL): Promise<(account: Account) => Cents> {
  const found = await rows<{ account: Account; balance: number }>(
    tx.db,
    sql`select account, sum(amount)::bigint as balance from (${movements}) movements (account, amount) group by account`,
  );
  return (account) => cents(found.find((row) => row.account === account)?.balance ?? 0);
}

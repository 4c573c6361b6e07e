/** The account's balance, and the automatic payouts that empty it. */
import { z } from 'zod';
import { instantOf, type Day } from '@/lib/base/day';
import { cents, type Cents } from '@/lib/base/money';
import { ApiError } from './errors';
import { newId, published, type StripeObject } from './objects';
import { expand, integer } from './params';
import type { Account } from './store';

export const payoutTables = `
  create table if not exists sandbox.stripe_payouts (id text primary key, arrival_date bigint not null unique, amount bigint not null);
  create table if not exists sandbox.stripe_balance (
    position bigint generated always as identity primary key,
    id text not null unique,
    type text not null,
    source text not null,
    amount bigint not null,
    fee bigint not null,
    created bigint not null,
    payout text
  );
  create index if not exists stripe_balance_payout on sandbox.stripe_balance (payout, position);
`;

const CHARGE_FEE = { basisPoints: 290, fixed: 30 };
const DISPUTE_FEE = 1_500;

/** Gives each charge, refund and dispute that has moved money its balance transactions. */
async function updateBalance({ sql }: Account): Promise<void> {
  await sql`
    insert into sandbox.stripe_balance (id, type, source, amount, fee, created)
    select 'txn_' || left(md5(o.id || move.type || move.amount), 24), move.type, o.id, move.amount, move.fee, move.created
    from sandbox.stripe_objects o, jsonb_to_record(o.body) as it (amount bigint, created bigint, status text), lateral (
      select 'charge', it.amount, (it.amount * ${CHARGE_FEE.basisPoints} + 5000) / 10000 + ${CHARGE_FEE.fixed}, it.created
      where o.kind = 'charge' and it.status = 'succeeded'
      union all select 'refund', -it.amount, 0, it.created where o.kind = 'refund'
      union all select 'refund_failure', it.amount, 0, it.created where o.kind = 'refund' and it.status = 'failed'
      union all select 'adjustment', t.amount, case when t.amount < 0 then ${DISPUTE_FEE} else 0 end, t.created
      from jsonb_to_recordset(o.body -> 'balance_transactions') as t (amount bigint, created bigint)
    ) move (type, amount, fee, created)
    where o.kind in ('charge', 'refund', 'dispute') order by o.position
    on conflict (id) do nothing`;
}

/** A day's payout, of all that moved before `cutoff`. A negative one is drawn from the bank. Asking again changes nothing. */
export async function payOut(
  account: Account,
  arrivesOn: Day,
  cutoff: Date,
): Promise<{ id: string; amount: Cents } | null> {
  const { sql } = account;
  const arrival = instantOf(arrivesOn, '00:00', 'UTC').getTime() / 1000;
  const due = sql`payout is null and created < ${Math.floor(cutoff.getTime() / 1000)}`;
  await updateBalance(account);
  await sql`
    with made as (
      insert into sandbox.stripe_payouts
      select ${newId('po')}, ${arrival}, sum(amount - fee) from sandbox.stripe_balance where ${due} having sum(amount - fee) <> 0
      on conflict do nothing returning *
    ), own as (
      insert into sandbox.stripe_balance (id, type, source, amount, fee, created, payout)
      select ${newId('txn')}, 'payout', id, -amount, 0, arrival_date, id from made
    )
    update sandbox.stripe_balance set payout = made.id from made where ${due}`;
  const [payout] = await sql<
    { id: string; amount: string }[]
  >`select id, amount from sandbox.stripe_payouts where arrival_date = ${arrival}`;
  return payout ? { id: payout.id, amount: cents(Number(payout.amount)) } : null;
}

const paging = { limit: integer(1, 100).default(10), starting_after: z.string().optional() };

export const payoutListParams = z.strictObject({
  ...paging,
  status: z.literal('paid').optional(),
  arrival_date: z.strictObject({ gte: integer(0) }).default({ gte: 0 }),
});

export const balanceListParams = z.strictObject({ ...paging, payout: z.string(), expand });

/** `found` has one more than the limit when there is another page. */
export function listOf(url: string, found: object[], limit: number): object {
  return { object: 'list', url, has_more: found.length > limit, data: found.slice(0, limit) };
}

export async function listPayouts({ sql }: Account, params: z.output<typeof payoutListParams>): Promise<object> {
  const { limit, starting_after: after, arrival_date: from } = params;
  const found = await sql<{ payout: object }[]>`
    select to_json(p) as payout from sandbox.stripe_payouts p
    where arrival_date >= ${from.gte}
      ${after ? sql`and arrival_date < (select arrival_date from sandbox.stripe_payouts where id = ${after})` : sql``}
    order by arrival_date desc limit ${limit + 1}`;
  const same = {
    object: 'payout',
    automatic: true,
    currency: 'usd',
    status: 'paid',
    reconciliation_status: 'completed',
  };
  return listOf(
    '/v1/payouts',
    found.map(({ payout }) => ({ ...payout, ...same })),
    limit,
  );
}

export async function listBalance({ sql }: Account, params: z.output<typeof balanceListParams>): Promise<object> {
  const { limit, starting_after: after, payout } = params;
  if ((await sql`select from sandbox.stripe_payouts where id = ${payout}`).count === 0)
    throw new ApiError(404, `No such payout: '${payout}'`, { code: 'resource_missing' });
  const found = await sql<{ move: { source: string }; cause: StripeObject | null }[]>`
    select to_jsonb(b) - 'position' - 'payout' || jsonb_build_object('net', b.amount - b.fee) as move, o.body as cause
    from sandbox.stripe_balance b left join sandbox.stripe_objects o on o.id = b.source
    where b.payout = ${payout}
      ${after ? sql`and b.position < (select position from sandbox.stripe_balance where id = ${after})` : sql``}
    order by b.position desc limit ${limit + 1}`;
  const moves = found.map(({ move, cause }) => ({
    ...move,
    object: 'balance_transaction',
    currency: 'usd',
    ...(params.expand.includes('data.source') && {
      source: cause ? published(cause) : { id: move.source, object: 'payout' },
    }),
  }));
  return listOf('/v1/balance_transactions', moves, limit);
}

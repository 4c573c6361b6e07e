/** Posting instructions act on lines that wait for the posting file, which is where the money of every channel meets. */
import { eq, isNull, sql, type SQL } from 'drizzle-orm';
import { first, idArray, instant, lock, rows } from '@/db/query';
import { blocks, paymentLines } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { SYSTEM } from '../access';
import { callOffDebits } from '../ach/debits';
import { inTransaction, type Context, type Tx } from '../context';
import { blockDeposits } from '../deposits/manage';
import { BOOKS } from '../ledger/accounts';
import { applyEvent } from '../payments/apply-event';
import { replaceLine } from '../payments/replace-line';
import { accountIsBlocked, disableBlockedAccounts } from './targets';

interface Caught {
  lineId: number;
  blockId: number;
  orderId: number | null;
}

/** Run every minute and before each close. */
export async function enforceBlocks(ctx: Context): Promise<void> {
  if (!(await anyBlocks(ctx))) return;
  await inTransaction(ctx, async (tx) => {
    await lock(tx.db, BOOKS);
    await obeyBlocks(tx);
  });
}

async function anyBlocks(ctx: Context): Promise<boolean> {
  return (await first(ctx.db, sql`select 1 from ${blocks} where ${isNull(blocks.liftedAt)} limit 1`)) !== undefined;
}

/** The caller holds the books' lock. A hold on the order that money is moved from, or moved to, stops it. */
export async function obeyBlocks(tx: Tx, on?: Day): Promise<void> {
  if (!(await anyBlocks(tx))) return;
  const accounts = await disableBlockedAccounts(tx);
  if (accounts.length > 0)
    await callOffDebits(tx, SYSTEM, sql`p.bank_account_id = any(${idArray(accounts)})`, 'account-disabled');
  await blockDeposits(tx, accountIsBlocked(sql`n`));
  await hold(tx, on);
  if (await redirect(tx)) await hold(tx, on);
}

/** The waiting lines `l` that an instruction `b` is on, each with the newest such, and with their payments locked. */
function caughtBy(tx: Tx, effect: 'hold' | 'post-to', which: SQL): Promise<Caught[]> {
  const through = (link: SQL): SQL => sql`
    select l.id as line_id, l.payment_id, b.id as block_id, b.order_id from payment_lines l ${link}
    where l.posting = 'waiting' and l.order_id is not null and l.amount > 0
      and b.lifted_at is null and b.effect = ${effect} and (${which})`;
  return rows(
    tx.db,
    sql`
      select c.line_id, c.block_id, c.order_id from (
        select distinct on (line_id) * from (
          ${through(sql`join blocks b on b.person_id = l.payer_id`)}
          union all ${through(sql`join orders o on o.id = l.order_id join blocks b using (case_number)`)}
          union all ${through(sql`join payments p on p.id = l.payment_id join bank_accounts a on a.id = p.bank_account_id
            join blocks b using (routing_number, number_hash)`)}
        ) found order by line_id, block_id desc
      ) c join payments p on p.id = c.payment_id order by p.id for no key update of p`,
  );
}

function mark(tx: Tx, caught: Caught[]): Promise<unknown> {
  return tx.db.execute(sql`
    update payment_lines l set block_id = c."blockId"
    from jsonb_to_recordset(${JSON.stringify(caught)}::jsonb) as c ("lineId" bigint, "blockId" bigint)
    where l.id = c."lineId"`);
}

/** A line that a researcher has put in the place of a held one has been looked at, and is not held again. */
async function hold(tx: Tx, on?: Day): Promise<void> {
  const unseen = sql`l.doubt = 'blocked' or not exists (select from blocks where id = l.block_id and effect = 'hold')`;
  const caught = await caughtBy(tx, 'hold', unseen);
  if (caught.length === 0) return;
  const these = sql`l.id = any(${idArray(caught.map((each) => each.lineId))})`;
  await mark(tx, caught);
  await applyEvent(tx, 'held', these, { actor: SYSTEM, doubt: 'blocked', on });
  await tx.db.execute(sql`
    insert into work_notes (item_id, author, text, at)
    select w.id, b.placed_by, 'Hold on ' || b.label || ': ' || b.reason, ${instant(tx.clock.now())}
    from payment_lines l join blocks b on b.id = l.block_id join work_items w on w.line_id = l.id and w.resolved_at is null
    where ${these}`);
}

/** Money is moved once at most, and only to an open order of the same payer. */
async function redirect(tx: Tx): Promise<boolean> {
  const movable = sql`l.block_id is null and l.order_id <> b.order_id
    and exists (select from orders where id = b.order_id and payer_id = l.payer_id and status = 'open')`;
  const caught = await caughtBy(tx, 'post-to', movable);
  if (caught.length === 0) return false;
  await mark(tx, caught);
  for (const { lineId, orderId } of caught) {
    const [line] = await tx.db.select().from(paymentLines).where(eq(paymentLines.id, lineId));
    if (line?.posting === 'waiting') await replaceLine(tx, SYSTEM, line, [{ orderId, amount: line.amount }]);
  }
  return true;
}

/** Blocks and posting instructions, which staff put on a bank account, a payer or a case. */
import { and, desc, eq, isNotNull, isNull, sql } from 'drizzle-orm';
import { lock } from '@/db/query';
import { bankAccounts, blocks, orders, people } from '@/db/schema';
import { isRoutingNumber, lastFour } from '@/lib/base/identifiers';
import { nameOf, permit, Refused, type Actor } from '../access';
import { accountHash } from '../ach/bank-accounts';
import { callOffDebits } from '../ach/debits';
import { audit } from '../audit/record';
import { inTransaction, type Context, type Tx } from '../context';
import { BOOKS } from '../ledger/accounts';
import { applyEvent } from '../payments/apply-event';
import { orderNamed } from '../receipts/research';
import { wordsFrom } from '../staff/words';
import { obeyBlocks } from './obey';
import { payerIsBlocked } from './targets';

type Row = typeof blocks.$inferSelect;
export type Effect = Row['effect'];

export const EFFECTS: readonly Effect[] = ['block', 'hold', 'post-to'];

export interface NewBlock {
  on:
    | { personId: string }
    | { caseNumber: string }
    | { routingNumber: string; accountNumber: string }
    | { bankAccountId: number };
  effect: Effect;
  postTo?: { caseNumber: string; orderNumber?: string };
  reason: string;
}

export interface Block extends Pick<
  Row,
  'id' | 'label' | 'effect' | 'reason' | 'placedBy' | 'placedAt' | 'liftedBy' | 'liftedAt'
> {
  target: 'account' | 'payer' | 'case';
  /** The case and order, as `CASE/ORDER`. */
  postTo: string | null;
}

interface Target {
  columns: Pick<typeof blocks.$inferInsert, 'label' | 'personId' | 'caseNumber' | 'routingNumber' | 'numberHash'>;
  /** Whose money it is on. Empty for an account, from which anyone may pay. */
  payers: string[];
}

async function targetOf(tx: Tx, on: NewBlock['on']): Promise<Target> {
  if ('personId' in on) {
    const { personId } = on;
    if ((await tx.db.$count(people, eq(people.id, personId))) === 0)
      throw new Refused('The state has no participant with that number.', 'personId');
    return { columns: { personId, label: `participant ${personId}` }, payers: [personId] };
  }
  if ('caseNumber' in on) {
    const { caseNumber } = on;
    const found = await tx.db.select().from(orders).where(eq(orders.caseNumber, caseNumber));
    if (found.length === 0) throw new Refused('The state has no case with that number.', 'caseNumber');
    return { columns: { caseNumber, label: `case ${caseNumber}` }, payers: found.map((order) => order.payerId) };
  }
  const { routingNumber, numberHash, lastFour: ending } = await accountOf(tx, on);
  return { columns: { routingNumber, numberHash, label: `account ending ${ending} at ${routingNumber}` }, payers: [] };
}

async function accountOf(tx: Tx, on: { routingNumber: string; accountNumber: string } | { bankAccountId: number }) {
  if ('bankAccountId' in on) {
    const [account] = await tx.db.select().from(bankAccounts).where(eq(bankAccounts.id, on.bankAccountId));
    if (!account) throw new Refused('There is no such bank account.');
    return account;
  }
  const [routingNumber = '', number = ''] = [on.routingNumber, on.accountNumber].map((text) =>
    text.replace(/[\s-]/g, ''),
  );
  if (!isRoutingNumber(routingNumber))
    throw new Refused('Give the nine digits of a real routing number.', 'routingNumber');
  if (!/^\d{4,17}$/.test(number)) throw new Refused('Give the 4 to 17 digits of the account number.', 'accountNumber');
  return { routingNumber, numberHash: accountHash(tx, number), lastFour: lastFour(number) };
}

async function destinationOf(tx: Tx, { postTo }: NewBlock, { payers }: Target): Promise<number> {
  if (!postTo?.caseNumber) throw new Refused('Give the case to which the money is to be posted.', 'toCase');
  const [order] = await tx.db
    .select()
    .from(orders)
    .where(eq(orders.id, await orderNamed(tx, postTo)));
  if (order?.status !== 'open') throw new Refused('That order is closed. Name an open one.');
  if (payers.length > 0 && !payers.includes(order.payerId))
    throw new Refused("That is another payer's order. Hold the money instead, and a researcher can post it there.");
  return order.id;
}

/** It acts at once, also on debits not yet sent and on money that is waiting for the posting file. */
export async function placeBlock(ctx: Context, actor: Actor, block: NewBlock): Promise<number> {
  permit(actor, 'place-blocks');
  const { effect } = block;
  if (!EFFECTS.includes(effect)) throw new Refused('Choose what is to happen.');
  const reason = wordsFrom(block.reason, 'Give the reason, for whoever meets this later.');
  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, BOOKS);
    const target = await targetOf(tx, block.on);
    const { label } = target.columns;
    const orderId = effect === 'post-to' ? await destinationOf(tx, block, target) : null;
    const [placed] = await tx.db
      .insert(blocks)
      .values({ ...target.columns, effect, orderId, reason, placedBy: nameOf(actor), placedAt: tx.clock.now() })
      .onConflictDoNothing()
      .returning({ id: blocks.id });
    if (!placed) throw new Refused(`There is already one of this kind on ${label}. Lift it first.`);
    await obeyBlocks(tx);
    await callOffDebits(tx, actor, payerIsBlocked(sql`p.person_id`), 'cards-only');
    await audit(tx, actor, { action: 'placed-block', personId: target.payers[0], detail: `${effect} on ${label}` });
    return placed.id;
  });
}

/** Money that it holds is released. An account that it disabled must be entered again. */
export async function liftBlock(ctx: Context, actor: Actor, id: number): Promise<void> {
  permit(actor, 'place-blocks');
  await inTransaction(ctx, async (tx) => {
    await lock(tx.db, BOOKS);
    const [lifted] = await tx.db
      .update(blocks)
      .set({ liftedBy: nameOf(actor), liftedAt: tx.clock.now() })
      .where(and(eq(blocks.id, id), isNull(blocks.liftedAt)))
      .returning();
    if (!lifted) throw new Refused('This has been lifted already.');
    const held = sql`l.posting = 'research' and l.doubt = 'blocked' and l.block_id = ${id}`;
    await tx.db.execute(sql`
      select from payments p where p.id in (select payment_id from payment_lines l where ${held}) order by p.id for no key update`);
    await applyEvent(tx, 'identified', held, { actor });
    await tx.db.execute(sql`
      update payment_lines set block_id = null, doubt = null where posting = 'waiting' and doubt = 'blocked' and block_id = ${id}`);
    await obeyBlocks(tx);
    const detail = `${lifted.effect} on ${lifted.label}`;
    await audit(tx, actor, { action: 'lifted-block', personId: lifted.personId, detail });
  });
}

/** Newest first. `personId` narrows the list to a person, the cases that they pay and their accounts. */
export async function listBlocks(
  ctx: Context,
  actor: Actor,
  { personId, lifted = false, limit = 200 }: { personId?: string; lifted?: boolean; limit?: number } = {},
): Promise<Block[]> {
  permit(actor, 'see-work');
  const theirs = sql`(${blocks.personId} = ${personId}
    or ${blocks.caseNumber} in (select o.case_number from orders o where o.payer_id = ${personId})
    or (${blocks.routingNumber}, ${blocks.numberHash}) in (
      select a.routing_number, a.number_hash from bank_accounts a where a.person_id = ${personId}))`;
  const found = await ctx.db
    .select({ block: blocks, order: orders })
    .from(blocks)
    .leftJoin(orders, eq(orders.id, blocks.orderId))
    .where(and((lifted ? isNotNull : isNull)(blocks.liftedAt), personId === undefined ? undefined : theirs))
    .orderBy(desc(blocks.id))
    .limit(limit);
  return found.map(({ block: { personId, caseNumber, routingNumber, numberHash, orderId, ...block }, order }) => ({
    ...block,
    target: personId ? 'payer' : caseNumber ? 'case' : 'account',
    postTo: order && `${order.caseNumber}/${order.orderNumber}`,
  }));
}

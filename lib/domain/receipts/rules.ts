/** Rules that researchers teach: when this sender says this, the money is for these orders. */
import { and, eq, getTableColumns, notInArray, sql } from 'drizzle-orm';
import { matchingRules, paymentLines, payments } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { nameOf, SYSTEM, type Actor } from '../access';
import type { Tx } from '../context';
import { applyEvent } from '../payments/apply-event';
import type { OrderShare } from '../payments/create';
import { replaceLine } from '../payments/replace-line';
import type { Line } from '../payments/transitions';
import { MATCHABLE } from './matching';

const CLAIM = sql<string>`format('%s*%s*%s',
  ${paymentLines.claimedCase}, encode(${paymentLines.claimedSsnHash}, 'hex'), ${paymentLines.claimedName})`;

/** Gives a line in suspense to orders, for the next posting file. False if someone else has just dealt with it. */
export async function assignLine(
  tx: Tx,
  actor: Actor,
  line: Line,
  shares: readonly OrderShare[],
  on?: Day,
): Promise<boolean> {
  if (!(await replaceLine(tx, actor, line, shares))) return false;
  await applyEvent(tx, 'identified', sql`l.replaces_id = ${line.id}`, { actor, on });
  return true;
}

/** A split, or a line that named nobody, is trusted again only for the very same amount. */
export async function teachRule(
  tx: Tx,
  actor: Actor,
  line: Line,
  senderKey: string,
  shares: OrderShare[],
): Promise<void> {
  const anyAmount = shares.length === 1 && MATCHABLE.includes(line.doubt ?? '');
  const rule = { shares, amount: anyAmount ? null : line.amount, taughtBy: nameOf(actor), taughtAt: tx.clock.now() };
  await tx.db
    .insert(matchingRules)
    .values({ ...rule, senderKey, claim: sql`(select ${CLAIM} from ${paymentLines} where id = ${line.id})` })
    .onConflictDoUpdate({ target: [matchingRules.senderKey, matchingRules.claim], set: rule });
}

/** A rule never releases a possible duplicate or what staff have set aside, and never pays an order that has closed. */
export async function applyRules(tx: Tx, on?: Day): Promise<void> {
  const ruled = await tx.db
    .select({ line: getTableColumns(paymentLines), shares: matchingRules.shares })
    .from(paymentLines)
    .innerJoin(payments, eq(payments.id, paymentLines.paymentId))
    .innerJoin(matchingRules, and(eq(matchingRules.senderKey, payments.senderKey), eq(matchingRules.claim, CLAIM)))
    .where(
      and(
        eq(paymentLines.posting, 'research'),
        notInArray(paymentLines.doubt, ['possible-duplicate', 'repeated-entry', 'blocked', 'refund-failed']),
        sql`coalesce(${matchingRules.amount} = ${paymentLines.amount}, ${paymentLines.doubt} in ${MATCHABLE})`,
        sql`not exists (
          select from jsonb_to_recordset(${matchingRules.shares}) as share ("orderId" bigint)
          join orders o on o.id = share."orderId" where o.status <> 'open')`,
      ),
    );
  for (const { line, shares } of ruled) {
    const fitted = shares.length === 1 ? shares.map((share) => ({ ...share, amount: line.amount })) : shares;
    await assignLine(tx, SYSTEM, line, fitted, on);
  }
}

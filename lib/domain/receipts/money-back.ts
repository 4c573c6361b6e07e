/** A person's decisions about money that has gone back to where it came from. */
import { and, eq, sql } from 'drizzle-orm';
import { lock } from '@/db/query';
import { achEntries, payments } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { formatDollars, subtract, type Cents } from '@/lib/base/money';
import { permit, Refused, type Actor } from '../access';
import { returnEntry } from '../ach/returns';
import { inTransaction, type Context } from '../context';
import { BOOKS } from '../ledger/accounts';
import { applyEvent } from '../payments/apply-event';
import { replaceLine } from '../payments/replace-line';
import { reversePayment, unattributed } from '../payments/reversals';
import { findWorkItem, resolveSubject } from '../work/items';
import { heldBy } from './research';

/**
 * Takes money out of suspense for good: the unit has paid it back, or it never came. It moves no money itself. Where
 * part of a payment is known to have gone back, this says how much of that was from one line, and the rest posts.
 * Staff may say only that, or that an entry which the bank listed twice came once.
 */
export async function recordRefund(ctx: Context, actor: Actor, itemId: number, part?: Cents): Promise<void> {
  permit(actor, 'resolve-work');
  await inTransaction(ctx, async (tx) => {
    const { line, payment } = await heldBy(tx, itemId);
    if (line.doubt !== 'partly-reversed' || line.posting !== 'research') {
      if (actor.kind === 'staff' && line.doubt !== 'repeated-entry')
        throw new Refused('Ask for a refund instead, which a second person approves.');
      if (payment.method === 'card')
        throw new Refused('Refund a card at the processor. Its event then settles this item.');
      if ((part ?? line.amount) !== line.amount) throw new Refused('This line can be refunded only whole.');
      const back = {
        key: `line:${line.id}`,
        paymentId: payment.id,
        reason: 'REFUND',
        total: subtract(line.amount, line.costRecovery),
        lineId: line.id,
      };
      return reversePayment(tx, actor, back);
    }

    const most = Math.min(line.amount, await unattributed(tx, payment)) as Cents;
    const amount = part ?? most;
    if (amount <= 0 || amount > most)
      throw new Refused(`Give an amount above zero, and at most ${formatDollars(most)}.`);
    const shares = [amount, subtract(line.amount, amount)]
      .filter(Boolean)
      .map((each) => ({ orderId: line.orderId, amount: each }));
    const [gone] = must(await replaceLine(tx, actor, line, shares), 'the parts of the line');
    await applyEvent(tx, 'withdrawn', sql`l.id = ${gone}`, { actor });
    const settled = (await unattributed(tx, payment)) === 0;
    const rest = sql`l.payment_id = ${payment.id} and l.posting = 'research'
      and ((${settled}::boolean and l.doubt = 'partly-reversed') or l.replaces_id = ${line.id})`;
    await applyEvent(tx, 'identified', rest, { actor });
  });
}

/** Applies a return or a reversal that matched nothing by itself to the payment that the bank says it is for. */
export async function applyToPayment(ctx: Context, actor: Actor, itemId: number, confirmation: string): Promise<void> {
  permit(actor, 'resolve-work');
  await inTransaction(ctx, async (tx) => {
    await lock(tx.db, BOOKS);
    const item = await findWorkItem(tx, itemId);
    const isReturn = item.kind === 'unmatched-return';
    if (item.resolvedAt || (!isReturn && item.kind !== 'unexpected-debit')) {
      throw new Refused(`Work item ${itemId} is not an open return or debit that matched nothing.`);
    }
    const method = isReturn ? 'debit' : 'credit';
    const [payment] = await tx.db
      .select()
      .from(payments)
      .where(and(eq(payments.confirmation, confirmation), eq(payments.method, method)));
    if (
      !payment ||
      !['submitted', 'received'].includes(payment.collection) ||
      payment.amount + payment.fee - payment.costRecovery !== item.amount
    ) {
      throw new Refused(
        `${confirmation} is not a standing ${method} of ${formatDollars(must(item.amount, 'an amount'))}.`,
      );
    }

    if (isReturn) {
      const [sent] = await tx.db.select().from(achEntries).where(eq(achEntries.paymentId, payment.id));
      const record = tx.keys.open('record', must(item.record, "the bank's record")).toString();
      await returnEntry(tx, actor, must(sent, 'the entry'), must(/^799(.{3})/m.exec(record)?.[1], 'a return code'));
    } else {
      await reversePayment(tx, actor, {
        key: `item:${itemId}`,
        paymentId: payment.id,
        reason: 'REVERSAL',
        total: subtract(payment.amount, payment.costRecovery),
      });
    }
    await resolveSubject(tx, actor, item, `Applied to payment ${confirmation}.`);
  });
}

/** Refunds with no card or account to go back to, which the unit pays from its own checkbook. */
import { and, asc, eq, type SQL } from 'drizzle-orm';
import { lock } from '@/db/query';
import { paymentLines, payments, payouts, refunds } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { permit, Refused, type Actor } from '../access';
import { audit } from '../audit/record';
import { today } from '../business-days';
import { inTransaction, type Context } from '../context';
import { BOOKS } from '../ledger/accounts';
import { reversePayment } from '../payments/reversals';
import type { Payment } from '../payments/transitions';
import { resolveSubject } from '../work/items';
import { checkItem, firstDayToPay } from './refunds';

export interface CheckToWrite extends Pick<Payment, 'confirmation' | 'senderName'> {
  id: number;
  amount: Cents;
  notBefore: Day;
}

/** One whose payment has gone back by itself is owed no longer. */
function checksOwed(ctx: Context, which?: SQL) {
  return ctx.db
    .select({ refund: refunds, line: paymentLines, payment: payments })
    .from(refunds)
    .innerJoin(paymentLines, eq(paymentLines.id, refunds.lineId))
    .innerJoin(payments, eq(payments.id, paymentLines.paymentId))
    .where(and(eq(refunds.state, 'owed'), eq(refunds.method, 'check'), eq(paymentLines.posting, 'refunding'), which))
    .orderBy(asc(refunds.id));
}

export async function refundChecksToWrite(ctx: Context, actor: Actor): Promise<CheckToWrite[]> {
  permit(actor, 'see-books');
  return (await checksOwed(ctx)).map(({ refund: { id, amount, approvedOn }, payment }) => ({
    id,
    amount,
    confirmation: payment.confirmation,
    senderName: payment.senderName,
    notBefore: firstDayToPay(payment, approvedOn),
  }));
}

/** The number goes to the bank in the next `checks` file, and is how its statement is matched when the check is paid. */
export async function recordRefundCheck(ctx: Context, actor: Actor, id: number, typed: string): Promise<void> {
  permit(actor, 'reconcile');
  const checkNumber = typed.trim().replace(/^0+/, '');
  if (!/^\d{1,15}$/.test(checkNumber)) throw new Refused('Give the number on the check, in digits.');
  await inTransaction(ctx, async (tx) => {
    await lock(tx.db, BOOKS);
    const [found] = await checksOwed(tx, eq(refunds.id, id));
    if (!found) throw new Refused('This refund is not waiting for a check. If you have written one, do not send it.');
    const { refund, line, payment } = found;
    const notBefore = firstDayToPay(payment, refund.approvedOn);
    if (today(tx) < notBefore) throw new Refused(`The debit may still be returned. Keep the check until ${notBefore}.`);

    const [number, { firstNumber }] = [Number(checkNumber), tx.policy.checks];
    if (number >= firstNumber || (await tx.db.$count(payouts, eq(payouts.checkNumber, number))) > 0)
      throw new Refused(
        `That number is in the series of support checks. Use a checkbook numbered below ${firstNumber}.`,
      );
    if ((await tx.db.$count(refunds, eq(refunds.checkNumber, checkNumber))) > 0)
      throw new Refused(`Check ${checkNumber} is recorded for another refund.`);

    await tx.db.update(refunds).set({ checkNumber }).where(eq(refunds.id, id));
    await reversePayment(tx, actor, { key: refund.key, paymentId: payment.id, reason: 'REFUND', total: refund.amount });
    const detail = `Paid by check ${checkNumber}.`;
    await resolveSubject(tx, actor, checkItem(id), detail);
    await audit(tx, actor, { action: 'recorded-refund-check', personId: line.payerId, detail });
  });
}

/** Debits that wait for the bank's file. */
import { and, eq, isNotNull, isNull, lte, sql, type SQL } from 'drizzle-orm';
import { achEntries, bankAccounts } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { cents, ZERO } from '@/lib/base/money';
import type { Actor } from '../access';
import { today } from '../business-days';
import type { Context, Tx } from '../context';
import { applyEvent } from '../payments/apply-event';
import type { Payment } from '../payments/transitions';
import { isSpoken } from './authorization';

type SecCode = 'WEB' | 'TEL' | 'CCD';

/** Puts an account that has only been typed into use. Any other is left as it is. */
export async function queuePrenote(tx: Tx, bankAccountId: number, secCode: SecCode = 'WEB'): Promise<void> {
  const firstUse = await tx.db
    .update(bankAccounts)
    .set({ status: 'active' })
    .where(and(eq(bankAccounts.id, bankAccountId), eq(bankAccounts.status, 'typed')))
    .returning({ id: bankAccounts.id });
  if (firstUse.length === 0) return;
  await tx.db
    .insert(achEntries)
    .values({ bankAccountId, secCode, description: 'CHILD SUPP', amount: ZERO, sendOn: today(tx) });
}

/** Queues a payment's debit, behind a prenote if the account has only been typed. */
export async function queueDebit(
  tx: Tx,
  payment: Payment,
  sendOn: Day,
  secCode: SecCode = isSpoken(payment.channel) ? 'TEL' : 'WEB',
): Promise<void> {
  const bankAccountId = must(payment.bankAccountId, 'an account to debit');
  await queuePrenote(tx, bankAccountId, secCode);
  await tx.db.insert(achEntries).values({
    bankAccountId,
    secCode,
    description: payment.retry > 0 ? 'RETRY PYMT' : 'CHILD SUPP',
    paymentId: payment.id,
    amount: cents(payment.amount + payment.fee),
    sendOn,
  });
}

/** Stops those of the debits `p` that have not gone to the bank, tells their payers, and says if there were any. */
export async function callOffDebits(
  tx: Tx,
  actor: Actor,
  which: SQL,
  reason: 'by-payer' | 'cards-only' | 'account-disabled',
): Promise<boolean> {
  const unsent = sql`p.method = 'debit' and p.collection = 'pending' and (${which})`;
  if ((await applyEvent(tx, reason === 'by-payer' ? 'cancelled' : 'failed', unsent, { actor, reason })) === 0)
    return false;
  await tx.db.execute(sql`
    update ach_entries e set send_on = null from payments p
    where p.id = e.payment_id and e.file_id is null and p.collection in ('cancelled', 'failed') and (${which})`);
  return true;
}

export async function hasDebitsToSend(ctx: Context, by: Day): Promise<boolean> {
  const due = and(isNull(achEntries.fileId), isNotNull(achEntries.paymentId), lte(achEntries.sendOn, by));
  return (await ctx.db.$count(achEntries, due)) > 0;
}

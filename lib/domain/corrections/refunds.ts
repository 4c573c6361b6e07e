/** Paying an approved refund: to the card, to the account that was debited, or else by a check that the unit writes. */
import { randomUUID } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import { lock, rows } from '@/db/query';
import { achEntries, bankAccounts, paymentLines, refunds } from '@/db/schema';
import { bankingDays } from '@/lib/base/calendar';
import { latest, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars, subtract, type Cents } from '@/lib/base/money';
import { Refused, SYSTEM, type Actor } from '../access';
import type { BankAccount } from '../ach/bank-accounts';
import { today } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { BOOKS } from '../ledger/accounts';
import { applyEvent } from '../payments/apply-event';
import { syncCardPayment } from '../payments/card';
import { failRefund, lockPayment, reversePayment, undoReversal } from '../payments/reversals';
import type { Payment } from '../payments/transitions';
import { openWorkItem, resolveSubject } from '../work/items';
import { dueDate } from '../work/line-items';

type Refund = typeof refunds.$inferSelect;
export type RefundMethod = Refund['method'];

/** Most returns come within two banking days of settlement. A debit refunded sooner could go back twice. */
const DEBIT_CLEARS_AFTER = 3;
/** The prefix of a card reversal's key, before the id by which the processor reports it. */
const CARD = 'card:';

export function refundMethodOf(payment: Payment, account: BankAccount | null | undefined): RefundMethod {
  return payment.method === 'card' ? 'card' : account?.status === 'active' ? 'ach' : 'check';
}

export async function wayBackFor(tx: Tx, payment: Payment): Promise<{ method: RefundMethod; account?: BankAccount }> {
  const { bankAccountId: id } = payment;
  const [account] = id === null ? [] : await tx.db.select().from(bankAccounts).where(eq(bankAccounts.id, id));
  return { method: refundMethodOf(payment, account), account };
}

export const checkItem = (id: number) => ({ kind: 'follow-up', subject: `refund:${id}` }) as const;

/** The first day on which a refund may leave, by credit or by check. */
export function firstDayToPay({ method, collectedOn }: Payment, approvedOn: Day): Day {
  if (method !== 'debit') return approvedOn;
  return latest(approvedOn, bankingDays.add(must(collectedOn, 'the day of collection'), DEBIT_CLEARS_AFTER));
}

/** Sets a line's money aside, where no posting file can take it. A line whose refund failed may be tried again. */
export async function beginRefund(tx: Tx, actor: Actor, lineId: number): Promise<void> {
  const [found] = await tx.db.select().from(paymentLines).where(eq(paymentLines.id, lineId));
  const line = must(found, 'the line');
  const payment = await lockPayment(tx, line.paymentId);
  if ((await applyEvent(tx, 'refund-approved', sql`l.id = ${lineId}`, { actor })) === 0)
    throw new Refused('This money is no longer ours to refund. Look at the payment again.');

  const amount = subtract(line.amount, line.costRecovery);
  const { method, account } = await wayBackFor(tx, payment);
  const payOn = firstDayToPay(payment, today(tx));
  const [refund] = await tx.db
    .insert(refunds)
    .values({
      key: (method === 'card' ? CARD : 'refund:') + randomUUID(),
      lineId,
      method,
      amount,
      achEntryId: method === 'ach' && account ? await queueCredit(tx, account, amount, payOn) : null,
      approvedOn: today(tx),
    })
    .returning();
  if (method !== 'check') return;
  await openWorkItem(tx, {
    ...checkItem(must(refund, 'the refund').id),
    amount,
    paymentId: payment.id,
    dueOn: dueDate(tx, payOn),
    summary:
      `On or after ${payOn}, write a check for ${formatDollars(amount)} to ${payment.senderName}, refunding payment ` +
      `${formatConfirmation(payment.confirmation)}. Then record its number on the reconciliation page.`,
  });
}

async function queueCredit(tx: Tx, account: BankAccount, amount: Cents, sendOn: Day): Promise<number> {
  const [entry] = await tx.db
    .insert(achEntries)
    .values({
      bankAccountId: account.id,
      secCode: account.employerId === null ? 'PPD' : 'CCD',
      description: 'REFUND',
      direction: 'credit',
      amount,
      sendOn,
    })
    .returning({ id: achEntries.id });
  return must(entry, 'the credit').id;
}

interface Unsettled extends Pick<Refund, 'id' | 'key' | 'method' | 'amount' | 'achEntryId'> {
  paymentId: number;
  chargeId: string | null;
  /** `void`: the payment has gone back by itself, or the account can no longer be paid. */
  news: 'settled' | 'returned' | 'void' | 'unsent';
}

function unsettled(ctx: Context, id?: number): Promise<Unsettled[]> {
  return rows(
    ctx.db,
    sql`
      select * from (
        select r.id, r.key, r.method, r.amount, r.ach_entry_id, l.payment_id, c.charge_id, case
            when e.return_code is not null then 'returned'
            when r.state <> 'owed' then null
            when e.file_id is not null then case when f.delivery = 'delivered' and e.effective_on <= ${today(ctx)} then 'settled' end
            when l.posting <> 'refunding' or a.status <> 'active' then 'void'
            when r.method = 'card' then 'unsent'
          end as news
        from refunds r join payment_lines l on l.id = r.line_id left join card_checkouts c on c.payment_id = l.payment_id
        left join ach_entries e on e.id = r.ach_entry_id left join outbound_files f on f.id = e.file_id
        left join bank_accounts a on a.id = e.bank_account_id
        where (r.state = 'owed' or (r.state = 'paid' and r.method = 'ach')) and ${id === undefined ? sql`true` : sql`r.id = ${id}`}
      ) found where news is not null order by id`,
  );
}

/** Run every minute and before each close: asks the processor for card refunds, and books what the bank has done. */
export async function payRefunds(ctx: Context): Promise<void> {
  for (const refund of await unsettled(ctx)) {
    await (refund.news === 'unsent' ? refundCard(ctx, refund) : inTransaction(ctx, (tx) => settle(tx, refund.id)));
  }
}

async function refundCard(ctx: Context, { key, chargeId, amount, paymentId }: Unsettled): Promise<void> {
  const result = await ctx.cards.refund({
    key: key.slice(CARD.length),
    chargeId: must(chargeId, 'the charge'),
    amount,
  });
  if (result.outcome === 'done') return void (await syncCardPayment(ctx, paymentId));
  ctx.log.warn({ paymentId, ...result }, 'The card processor did not confirm a refund');
  if (result.outcome === 'unknown') return;
  await inTransaction(ctx, async (tx) => {
    await lockPayment(tx, paymentId);
    await failRefund(tx, SYSTEM, key);
  });
}

async function settle(tx: Tx, id: number): Promise<void> {
  // Under the lock, no close can be putting the entry in a file.
  await lock(tx.db, BOOKS);
  const [refund] = await unsettled(tx, id);
  if (!refund || refund.news === 'unsent') return;
  const { key, paymentId, achEntryId, news } = refund;
  if (news !== 'void') {
    await reversePayment(tx, SYSTEM, { key, paymentId, reason: 'REFUND', total: refund.amount });
    if (news === 'returned') await undoReversal(tx, SYSTEM, { key, paymentId });
    return;
  }
  await lockPayment(tx, paymentId);
  if (achEntryId !== null) await tx.db.update(achEntries).set({ sendOn: null }).where(eq(achEntries.id, achEntryId));
  await failRefund(tx, SYSTEM, key);
  await resolveSubject(tx, SYSTEM, checkItem(id), 'The payment has gone back by itself. Write no check.');
}

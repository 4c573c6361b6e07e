/** The card processor's payouts: each is booked once, and its items wait to be matched with our charges. */
import { gte, sql } from 'drizzle-orm';
import { one, rows } from '@/db/query';
import { cardPayouts, ledgerEntries } from '@/db/schema';
import { staging } from '@/db/staging';
import type { Day } from '@/lib/base/day';
import { cents, sum, type Cents } from '@/lib/base/money';
import type { Payout, PayoutItem } from '@/lib/vendors/cards';
import { inTransaction, type Context, type Tx } from '../context';
import { syncCardPayment } from '../payments/card';
import type { Account } from '../payments/transitions';
import { ITEM_SUBJECT } from './differences';

/** A payout may be itemized after a later one is. */
const LOOK_BACK_DAYS = 30;

/** Says whether the processor answered. It is not asked until a card has been taken. */
export async function fetchPayouts(ctx: Context): Promise<boolean> {
  const { since } = await one<{ since: Day | null }>(
    ctx.db,
    sql`
      select greatest((select max(arrived_on) - ${LOOK_BACK_DAYS}::integer from card_payouts),
        (select (created_at at time zone 'UTC')::date - 1 from payments where id = (select min(payment_id) from card_checkouts))) as since`,
  );
  if (since === null) return true;
  const unanswered = (reason: string): false => (
    ctx.log.warn({ reason }, 'The card processor did not give its payouts'),
    false
  );

  const payouts = await ctx.cards.listPayouts(since);
  if (payouts.outcome !== 'done') return unanswered(payouts.reason);
  const booked = await ctx.db.select().from(cardPayouts).where(gte(cardPayouts.arrivedOn, since));
  for (const payout of payouts.value.filter(({ id }) => !booked.some((each) => each.id === id))) {
    const items = await ctx.cards.listPayoutItems(payout.id);
    if (items.outcome !== 'done') return unanswered(items.reason);
    await inTransaction(ctx, (tx) => bookPayout(tx, payout, items.value));
  }
  return true;
}

async function bookPayout(tx: Tx, payout: Payout, items: PayoutItem[]): Promise<void> {
  const gross = sum(items.map((item) => item.gross));
  const fees = sum(items.map((item) => item.fee));
  const added = await tx.db
    .insert(cardPayouts)
    .values({ ...payout, gross, fees })
    .onConflictDoNothing()
    .returning();
  if (added.length === 0) return;

  const parts: [event: string, to: Account, amount: Cents][] = [
    ['card-payout', 'bank', payout.net],
    ['card-fees', 'processing', fees],
  ];
  for (const [event, to, amount] of parts.filter((part) => part[2] !== 0)) {
    await tx.db.insert(ledgerEntries).values({
      event,
      ...(amount > 0 ? { debit: to, credit: 'cards' } : { debit: 'cards', credit: to }),
      amount: cents(Math.abs(amount)),
      effectiveOn: payout.arrivedOn,
      recordedAt: tx.clock.now(),
      subject: `payout:${payout.id}`,
    });
  }

  const staged = await staging<PayoutItem>(tx.db, 'staged_payout', {
    key: ['text', (item) => item.id],
    amount: ['bigint', (item) => item.gross],
    reference: ['text', (item) => item.chargeId],
    description: ['text', (item) => `${item.type} ${item.id} in payout ${payout.id}`],
  });
  await staged.add(items.filter((item) => item.gross !== 0));
  await tx.db.execute(sql`
    insert into cash_items (key, account, ours, kind, "on", amount, reference, description, payment_id)
    select s.key, 'cards', false, 'card', ${payout.arrivedOn}, s.amount, s.reference, s.description, c.payment_id
    from staged_payout s left join card_checkouts c on c.charge_id = s.reference on conflict (key) do nothing`);
}

/** A refund or a dispute whose event was lost shows up in a payout. Says whether any payment was asked after. */
export async function askAfterUnmatched(ctx: Context): Promise<boolean> {
  const unmatched = await rows<{ paymentId: number }>(
    ctx.db,
    sql`
      select distinct i.payment_id from cash_items i
      where i.match_id is null and not i.ours and i.payment_id is not null
        and not exists (select from work_items where subject = ${ITEM_SUBJECT})`,
  );
  for (const { paymentId } of unmatched) await syncCardPayment(ctx, paymentId);
  return unmatched.length > 0;
}

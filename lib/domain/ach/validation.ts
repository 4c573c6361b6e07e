/** Adding a bank account without a payment. A prenote shows that it is open; micro-entries, that the parent can see into it. */
import { randomInt } from 'node:crypto';
import { and, eq, gt, isNull } from 'drizzle-orm';
import { lock } from '@/db/query';
import { achEntries, bankAccounts } from '@/db/schema';
import { addDays, type Day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { cents, sum, type Cents } from '@/lib/base/money';
import { ownPersonId, type Actor } from '../access';
import { openBusinessDay, today } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { tellOfMethod } from '../payments/method-notices';
import { findAccount, isBlocked, rememberAccount, type TypedAccount } from './bank-accounts';
import { settlementOf } from './debit-dates';
import { debitBar } from './debit-limits';
import { queuePrenote } from './debits';

export type Validation = 'prenote' | 'micro-entries';

const MOST_TRIES = 3;
/** Nacha asks that the volume be watched. It also keeps new tries from being had by adding an account again. */
const MOST_CHECKS = { count: 4, withinDays: 30 };

/** An account that the parent has already keeps the validation that it has. */
export function addBankAccount(
  ctx: Context,
  actor: Actor,
  typed: TypedAccount,
  by: Validation,
): Promise<{ id: number } | { problem: 'cards-only' | 'blocked' | 'too-many' }> {
  const personId = ownPersonId(actor);
  return inTransaction(ctx, async (tx) => {
    if (await debitBar(tx, personId)) return { problem: 'cards-only' };
    if (await isBlocked(tx, typed)) return { problem: 'blocked' };
    const id = await rememberAccount(tx, personId, typed);
    const account = must(await findAccount(tx, personId, id), 'the account');
    if (account.status !== 'typed') return { id };
    if ((await recentChecks(tx, personId)) >= MOST_CHECKS.count) return { problem: 'too-many' };
    await (by === 'prenote' ? queuePrenote(tx, id) : queueMicroEntries(tx, id));
    await tellOfMethod(tx, by === 'prenote' ? 'accountAdded' : 'depositsComing', account);
    return { id };
  });
}

async function recentChecks(tx: Tx, personId: string): Promise<number> {
  const checked = await tx.db
    .selectDistinct({ id: bankAccounts.id })
    .from(bankAccounts)
    .innerJoin(achEntries, eq(achEntries.bankAccountId, bankAccounts.id))
    .where(
      and(
        eq(bankAccounts.personId, personId),
        isNull(achEntries.paymentId),
        gt(achEntries.sendOn, addDays(today(tx), -MOST_CHECKS.withinDays)),
      ),
    );
  return checked.length;
}

/** Two different credits, and a debit for their sum in the same file. A WEB credit is only for consumers, so they are PPD. */
async function queueMicroEntries(tx: Tx, bankAccountId: number): Promise<void> {
  const amounts = new Set<Cents>();
  while (amounts.size < 2) amounts.add(cents(randomInt(1, 100)));
  const entry = { bankAccountId, description: 'ACCTVERIFY', sendOn: today(tx) } as const;
  await tx.db.update(bankAccounts).set({ status: 'unconfirmed' }).where(eq(bankAccounts.id, bankAccountId));
  await tx.db
    .insert(achEntries)
    .values([
      ...[...amounts].map((amount) => ({ ...entry, secCode: 'PPD', direction: 'credit', amount }) as const),
      { ...entry, secCode: 'WEB', direction: 'debit', amount: sum(amounts) },
    ]);
}

export async function depositsOf(
  ctx: Context,
  bankAccountId: number,
): Promise<{ amounts: Cents[]; settleOn: Day; arrived: boolean }> {
  const credits = await ctx.db
    .select()
    .from(achEntries)
    .where(
      and(
        eq(achEntries.bankAccountId, bankAccountId),
        eq(achEntries.description, 'ACCTVERIFY'),
        eq(achEntries.direction, 'credit'),
      ),
    );
  const settleOn = credits[0]?.effectiveOn ?? settlementOf(await openBusinessDay(ctx));
  return { amounts: credits.map((credit) => credit.amount), settleOn, arrived: settleOn <= today(ctx) };
}

export type DepositCheck =
  { outcome: 'confirmed' | 'not-waiting' | 'used-up' } | { outcome: 'wrong'; triesLeft: number };

/** The amounts may be given in either order. The last wrong try disables the account. */
export function confirmDeposits(ctx: Context, actor: Actor, id: number, given: [Cents, Cents]): Promise<DepositCheck> {
  const personId = ownPersonId(actor);
  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `payer:${personId}`);
    const account = await findAccount(tx, personId, id);
    const { amounts, arrived } = await depositsOf(tx, id);
    if (account?.status !== 'unconfirmed' || !arrived) return { outcome: 'not-waiting' };

    // A return that is being applied meanwhile has the last word.
    const change = (values: Partial<typeof account>) =>
      tx.db
        .update(bankAccounts)
        .set(values)
        .where(and(eq(bankAccounts.id, id), eq(bankAccounts.status, 'unconfirmed')));
    if (amounts.every((amount) => given.includes(amount))) {
      await change({ status: 'active', usableFrom: today(tx) });
      return { outcome: 'confirmed' };
    }
    const wrongTries = account.wrongTries + 1;
    const triesLeft = MOST_TRIES - wrongTries;
    await change(triesLeft > 0 ? { wrongTries } : { wrongTries, status: 'disabled', disabledReason: 'unconfirmed' });
    return triesLeft > 0 ? { outcome: 'wrong', triesLeft } : { outcome: 'used-up' };
  });
}

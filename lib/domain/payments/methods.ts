/** A parent's saved cards and bank accounts, as one list. */
import { and, desc, eq, inArray, sql } from 'drizzle-orm';
import { lock } from '@/db/query';
import { autopays, autopayTerms, bankAccounts, cardCheckouts, cardSetups, payments, savedCards } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { ownPersonId, seenPersonId, SYSTEM, type Actor } from '../access';
import { shown, type BankAccount, type ShownAccount } from '../ach/bank-accounts';
import { debitDates } from '../ach/debit-dates';
import { callOffDebits } from '../ach/debits';
import { depositsOf } from '../ach/validation';
import { openBusinessDay, today } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { cardsOf, settleSetups, shownCard, type ShownCard } from './saved-cards';

/** Exactly one is set. */
export interface MethodIds {
  bankAccountId: number | null;
  savedCardId: number | null;
}

export type Standing =
  | { is: 'ready' | 'expired' | 'refused' | 'unconfirmed' }
  /** `checking` can be used, and its first debit goes to the bank on `until`. */
  | { is: 'checking' | 'awaiting-deposits'; until: Day };

export type Method = ({ account: ShownAccount } | { card: ShownCard }) & { key: string; standing: Standing };

/** How a form or an address names a method. */
export function methodKey({ bankAccountId, savedCardId }: MethodIds): string {
  return savedCardId === null ? String(bankAccountId) : `card-${savedCardId}`;
}

export function parseMethodKey(key: string): MethodIds | null {
  const [, card, id] = /^(card-)?(\d{1,15})$/.exec(key) ?? [];
  if (!id) return null;
  return card ? { bankAccountId: null, savedCardId: Number(id) } : { bankAccountId: Number(id), savedCardId: null };
}

export function isUsable({ standing }: Method): boolean {
  return standing.is === 'ready' || standing.is === 'checking';
}

/** Accounts first, since they cost less. A card that has just been added at the processor is asked after. */
export async function listMethods(ctx: Context, actor: Actor): Promise<Method[]> {
  const personId = seenPersonId(actor);
  await settleSetups(ctx, eq(cardSetups.personId, personId));
  return methodsOf(ctx, personId);
}

export async function methodsOf(ctx: Context, personId: string): Promise<Method[]> {
  const accounts = await ctx.db
    .select()
    .from(bankAccounts)
    .where(eq(bankAccounts.personId, personId))
    .orderBy(desc(bankAccounts.id));
  const methods: Method[] = [];
  for (const account of accounts.filter((each) => each.status !== 'typed' && each.disabledReason !== 'removed')) {
    const key = methodKey({ bankAccountId: account.id, savedCardId: null });
    methods.push({ key, account: shown(account), standing: await standingOf(ctx, account) });
  }
  for (const card of await cardsOf(ctx, personId)) {
    const key = methodKey({ bankAccountId: null, savedCardId: card.id });
    methods.push({ key, card: shownCard(card), standing: { is: card.expiresOn < today(ctx) ? 'expired' : 'ready' } });
  }
  return methods;
}

async function standingOf(ctx: Context, account: BankAccount): Promise<Standing> {
  if (account.status === 'disabled') return { is: 'refused' };
  if (account.status === 'unconfirmed') {
    const { arrived, settleOn } = await depositsOf(ctx, account.id);
    return arrived ? { is: 'unconfirmed' } : { is: 'awaiting-deposits', until: settleOn };
  }
  const { validating, sendOn } = debitDates(ctx, account, await openBusinessDay(ctx));
  return validating ? { is: 'checking', until: sendOn } : { is: 'ready' };
}

/** What must be moved to another method, or be over, before this one can be removed. */
export interface Uses {
  autopayIds: number[];
  confirmations: string[];
}

export async function usesOf(ctx: Context, actor: Actor, { bankAccountId, savedCardId }: MethodIds): Promise<Uses> {
  const personId = ownPersonId(actor);
  const [inTerms, inPayment] =
    savedCardId === null
      ? [eq(autopayTerms.bankAccountId, bankAccountId ?? 0), eq(payments.bankAccountId, bankAccountId ?? 0)]
      : [eq(autopayTerms.savedCardId, savedCardId), eq(cardCheckouts.savedCardId, savedCardId)];
  const standing = await ctx.db
    .select({ id: autopays.id })
    .from(autopays)
    .innerJoin(autopayTerms, eq(autopayTerms.id, autopays.termsId))
    .where(and(eq(autopays.personId, personId), inArray(autopays.status, ['active', 'paused']), inTerms));
  const waiting = await ctx.db
    .select({ confirmation: payments.confirmation })
    .from(payments)
    .leftJoin(cardCheckouts, eq(cardCheckouts.paymentId, payments.id))
    .where(and(eq(payments.personId, personId), inArray(payments.collection, ['pending', 'unknown']), inPayment));
  return { autopayIds: standing.map((row) => row.id), confirmations: waiting.map((row) => row.confirmation) };
}

/** False while it is in use. The processor is told of a removed card by the sweep. */
export function removeMethod(ctx: Context, actor: Actor, ids: MethodIds): Promise<boolean> {
  const personId = ownPersonId(actor);
  return inTransaction(ctx, async (tx) => {
    await lock(tx.db, `payer:${personId}`);
    const { autopayIds, confirmations } = await usesOf(tx, actor, ids);
    if (autopayIds.length + confirmations.length > 0) return false;
    if (ids.savedCardId !== null) {
      await tx.db
        .update(savedCards)
        .set({ removedAt: tx.clock.now() })
        .where(and(eq(savedCards.id, ids.savedCardId), eq(savedCards.personId, personId)));
    }
    if (ids.bankAccountId !== null) {
      await tx.db
        .update(bankAccounts)
        .set({ status: 'disabled', disabledReason: 'removed' })
        .where(and(eq(bankAccounts.id, ids.bankAccountId), eq(bankAccounts.personId, personId)));
    }
    return true;
  });
}

/** Removes them all, in use or not. A payment that was to use one fails, and its payer is told. */
export async function forgetMethods(tx: Tx, personId: string): Promise<void> {
  await lock(tx.db, `payer:${personId}`);
  await tx.db
    .update(savedCards)
    .set({ removedAt: tx.clock.now() })
    .where(and(eq(savedCards.personId, personId), sql`${savedCards.removedAt} is null`));
  await tx.db
    .update(bankAccounts)
    .set({ status: 'disabled', disabledReason: 'removed' })
    .where(and(eq(bankAccounts.personId, personId), sql`${bankAccounts.status} <> 'disabled'`));
  // Now, so that nobody is told in the meantime that the money will leave their account.
  await callOffDebits(tx, SYSTEM, sql`p.person_id = ${personId}`, 'account-disabled');
}

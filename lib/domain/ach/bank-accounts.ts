import { and, desc, eq, ne, sql, type SQL } from 'drizzle-orm';
import { first, lock } from '@/db/query';
import { bankAccounts } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { isRoutingNumber, lastFour } from '@/lib/base/identifiers';
import type { AccountCorrection } from '@/lib/formats/bank-records';
import { transliterate } from '@/lib/formats/text/transliterate';
import { accountIsBlocked, disableBlockedAccounts } from '../blocks/targets';
import { today } from '../business-days';
import type { Context, Tx } from '../context';

export type BankAccount = typeof bankAccounts.$inferSelect;
export type ShownAccount = Pick<BankAccount, 'id' | 'holderName' | 'type' | 'routingNumber' | 'lastFour'>;

export interface TypedAccount {
  holderName: string;
  type: BankAccount['type'];
  routingNumber: string;
  accountNumber: string;
}

export type AccountField = keyof TypedAccount | 'accountNumberAgain';
export type AccountFaults = Partial<
  Record<AccountField, 'missing' | 'invalid' | 'mismatch' | 'is-routing-number' | 'blocked'>
>;

/** Checks an account as it was typed. Blanks and dashes in the numbers do not count. */
export function checkAccount(
  form: Record<AccountField, string>,
): { account: TypedAccount } | { faults: AccountFaults } {
  const digits = (text: string): string => text.replace(/[\s-]/g, '');
  const holderName = form.holderName.replace(/[\s\p{C}]+/gu, ' ').trim();
  const routingNumber = digits(form.routingNumber);
  const accountNumber = digits(form.accountNumber);
  const type = (['checking', 'savings'] as const).find((each) => each === form.type);

  const faults: AccountFaults = {};
  if (!holderName) faults.holderName = 'missing';
  else if (holderName.length > 60 || !/[A-Z]/.test(transliterate(holderName))) faults.holderName = 'invalid';
  if (!type) faults.type = 'missing';
  if (!isRoutingNumber(routingNumber)) faults.routingNumber = routingNumber ? 'invalid' : 'missing';
  if (!/^\d{4,17}$/.test(accountNumber) || /^0+$/.test(accountNumber)) {
    faults.accountNumber = accountNumber ? 'invalid' : 'missing';
  } else if (accountNumber === routingNumber) faults.accountNumber = 'is-routing-number';
  else if (digits(form.accountNumberAgain) !== accountNumber) faults.accountNumberAgain = 'mismatch';

  return type && Object.keys(faults).length === 0
    ? { account: { holderName, type, routingNumber, accountNumber } }
    : { faults };
}

export function shown({ id, holderName, type, routingNumber, lastFour }: BankAccount): ShownAccount {
  return { id, holderName, type, routingNumber, lastFour };
}

/** Banks pad account numbers with zeros, or strip them, on the way back. */
export function accountHash(ctx: Context, accountNumber: string): Buffer {
  return ctx.keys.lookup('account', accountNumber.replace(/[\s-]/g, '').replace(/^0+/, ''));
}

export async function isBlocked(ctx: Context, { routingNumber, accountNumber }: TypedAccount): Promise<boolean> {
  const typed = sql`(values (${routingNumber}, ${accountHash(ctx, accountNumber)}::bytea)) typed (routing_number, number_hash)`;
  return (await first(ctx.db, sql`select 1 from ${typed} where ${accountIsBlocked(sql`typed`)}`)) !== undefined;
}

export function numberColumns(
  ctx: Context,
  accountNumber: string,
): Pick<BankAccount, 'number' | 'numberHash' | 'lastFour'> {
  return {
    number: ctx.keys.seal('account', accountNumber),
    numberHash: accountHash(ctx, accountNumber),
    lastFour: lastFour(accountNumber),
  };
}

/** A parent's participant number, or an employer. */
export type AccountOwner = string | { employerId: number };

function ownedBy(owner: AccountOwner): SQL {
  return typeof owner === 'string' ? eq(bankAccounts.personId, owner) : eq(bankAccounts.employerId, owner.employerId);
}

/**
 * An account that its owner already has is used again, and so needs no second prenote. An employer's needs none at
 * all: Nacha asks for validation only of WEB debits, and the wait would make the first withheld wages late.
 */
export async function rememberAccount(tx: Tx, owner: AccountOwner, typed: TypedAccount): Promise<number> {
  const { accountNumber, ...details } = typed;
  await lock(tx.db, typeof owner === 'string' ? `payer:${owner}` : `employer:${owner.employerId}`);
  const alike = await tx.db
    .select()
    .from(bankAccounts)
    .where(
      and(
        ownedBy(owner),
        eq(bankAccounts.routingNumber, typed.routingNumber),
        eq(bankAccounts.type, typed.type),
        ne(bankAccounts.status, 'disabled'),
      ),
    );
  const known = alike.find((account) => tx.keys.open('account', account.number).toString() === accountNumber);
  if (known) {
    await tx.db.update(bankAccounts).set({ holderName: typed.holderName }).where(eq(bankAccounts.id, known.id));
    return known.id;
  }
  const start =
    typeof owner === 'string'
      ? ({ personId: owner, status: 'typed' } as const)
      : ({ ...owner, status: 'active', usableFrom: today(tx) } as const);
  const [added] = await tx.db
    .insert(bankAccounts)
    .values({ ...details, ...numberColumns(tx, accountNumber), ...start, createdAt: tx.clock.now() })
    .returning({ id: bankAccounts.id });
  const { id } = must(added, 'the new account');
  await disableBlockedAccounts(tx, sql`a.id = ${id}`);
  return id;
}

export async function findAccount(ctx: Context, owner: AccountOwner, id: number): Promise<BankAccount | undefined> {
  const [account] = await ctx.db
    .select()
    .from(bankAccounts)
    .where(and(eq(bankAccounts.id, id), ownedBy(owner)));
  return account;
}

export function activeAccounts(ctx: Context, owner: AccountOwner): Promise<BankAccount[]> {
  return ctx.db
    .select()
    .from(bankAccounts)
    .where(and(ownedBy(owner), eq(bankAccounts.status, 'active')))
    .orderBy(desc(bankAccounts.id));
}

/** Entries are made from the account when they are sent, so a correction reaches those already queued. */
export async function correctAccount(tx: Tx, id: number, correction: AccountCorrection): Promise<void> {
  const { accountNumber, accountType, routingNumber, holderName } = correction;
  await tx.db
    .update(bankAccounts)
    .set({ routingNumber, holderName, type: accountType, ...(accountNumber && numberColumns(tx, accountNumber)) })
    .where(eq(bankAccounts.id, id));
}

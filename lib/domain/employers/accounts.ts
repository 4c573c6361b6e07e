/** An employer's bank accounts, and its TPNs. */
import { asc, eq, sql } from 'drizzle-orm';
import { first } from '@/db/query';
import { bankAccounts, employerTpns, rosterChanges } from '@/db/schema';
import { nameOf, type Actor } from '../access';
import {
  activeAccounts,
  checkAccount,
  findAccount,
  isBlocked,
  rememberAccount,
  shown,
  type AccountFaults,
  type AccountField,
  type ShownAccount,
} from '../ach/bank-accounts';
import { today } from '../business-days';
import type { Context } from '../context';
import { typedIdentifier } from '../files/state-format';
import { asId } from './input';
import { asMember, authorize, DONE, type Declined, type Done, type Employer } from './membership';
import { noteFrom } from './roster-changes';
import { tellMembers } from './tell';

export async function listAccounts(ctx: Context, actor: Actor): Promise<ShownAccount[]> {
  const { employer } = await authorize(ctx, actor, 'see');
  return (await activeAccounts(ctx, { employerId: employer.id })).map(shown);
}

/** The account can be debited at once. */
export function addAccount(
  ctx: Context,
  actor: Actor,
  form: Record<AccountField, string>,
): Promise<{ accountId: number } | { faults: AccountFaults }> {
  return asMember(ctx, actor, 'manage', async (tx, { employer, name }) => {
    const checked = checkAccount(form);
    if ('faults' in checked) return checked;
    if (await isBlocked(tx, checked.account)) return { faults: { accountNumber: 'blocked' } };
    const accountId = await rememberAccount(tx, { employerId: employer.id }, checked.account);
    const values = { name, lastFour: checked.account.accountNumber.slice(-4) };
    await tellMembers(tx, employer, { kind: 'accountAdded', key: `${accountId}`, to: 'manage', values });
    return { accountId };
  });
}

/** An account stays while a debit or a repeat depends on it, so that removing one never stops a payment unnoticed. */
export function removeAccount(
  ctx: Context,
  actor: Actor,
  accountId: number,
): Promise<Done | Declined<'not-found' | 'in-use'>> {
  return asMember(ctx, actor, 'manage', async (tx, { employer }) => {
    const account = await findAccount(tx, { employerId: employer.id }, asId(accountId));
    if (account?.status !== 'active') return { problem: 'not-found' };
    const use = await first(
      tx.db,
      sql`
        select from remittances m left join payments p on p.id = m.payment_id
        left join remittance_schedules s on s.remittance_id = m.id and s.stopped_at is null
        where m.employer_id = ${employer.id} and m.bank_account_id = ${account.id}
          and (p.collection = 'pending' or s.id is not null) limit 1`,
    );
    if (use) return { problem: 'in-use' };
    await tx.db
      .update(bankAccounts)
      .set({ status: 'disabled', disabledReason: 'removed' })
      .where(eq(bankAccounts.id, account.id));
    return DONE;
  });
}

export type Tpn = typeof employerTpns.$inferSelect;

export function tpnsOf(ctx: Context, { fein }: Pick<Employer, 'fein'>): Promise<Tpn[]> {
  return ctx.db.select().from(employerTpns).where(eq(employerTpns.fein, fein)).orderBy(asc(employerTpns.tpn));
}

/** `processedOn` is the date of each one's roster. */
export async function listTpns(ctx: Context, actor: Actor): Promise<Tpn[]> {
  return tpnsOf(ctx, (await authorize(ctx, actor, 'see')).employer);
}

/** The other TPN may be one that the state has not tied to this FEIN. The state decides, and nothing is shown of it. */
export function askToMergeTpns(
  ctx: Context,
  actor: Actor,
  request: { keep: string; merge: string; note?: string },
): Promise<Done | Declined<'tpn-not-yours' | 'tpn-invalid' | 'note-too-long'>> {
  return asMember(ctx, actor, 'prepare', async (tx, { employer }) => {
    const [tpn, otherTpn] = [typedIdentifier(tx, 'tpn', request.keep), typedIdentifier(tx, 'tpn', request.merge)];
    if (!(await tpnsOf(tx, employer)).some((own) => own.tpn === tpn)) return { problem: 'tpn-not-yours' };
    if (otherTpn === null || otherTpn === tpn) return { problem: 'tpn-invalid' };
    const note = noteFrom(request.note ?? '');
    if (note === undefined) return { problem: 'note-too-long' };
    await tx.db.insert(rosterChanges).values({
      employerId: employer.id,
      change: 'merge-tpns',
      tpn,
      otherTpn,
      note,
      effectiveOn: today(tx),
      madeBy: nameOf(actor),
    });
    return DONE;
  });
}

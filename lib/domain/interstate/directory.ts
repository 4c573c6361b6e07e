/** The bank details of other states' disbursement units. One supervisor asks for a change, and another allows it. */
import { and, eq, isNull, sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { approvals, stateAccounts } from '@/db/schema';
import { lastFour } from '@/lib/base/identifiers';
import { ZERO, type Cents } from '@/lib/base/money';
import { may, permit, Refused, type Actor } from '../access';
import { checkAccount, type TypedAccount } from '../ach/bank-accounts';
import { requestApproval } from '../approvals/request';
import { inTransaction, type Context } from '../context';
import type { StateAccountChange } from './approval';
import { stateName, STATES } from './states';

export type StateAccount = Omit<typeof stateAccounts.$inferSelect, 'fips' | 'number' | 'numberHash'>;

export interface DirectoryEntry {
  fips: string;
  name: string;
  account: StateAccount | null;
  pendingApprovalId: number | null;
  /** Disbursements to this state that have not gone. */
  waiting: { count: number; amount: Cents };
}

/** Every state by name, and any other code, such as a tribe's, that has an account or money waiting. */
export async function listStateAccounts(ctx: Context, actor: Actor): Promise<DirectoryEntry[]> {
  if (!may(actor, 'keep-directory')) permit(actor, 'see-work');
  const [accounts, pending, waiting] = await Promise.all([
    ctx.db.select().from(stateAccounts),
    ctx.db
      .select({ id: approvals.id, fips: approvals.subject })
      .from(approvals)
      .where(and(eq(approvals.kind, 'state-account'), isNull(approvals.decision))),
    rows<{ fips: string; count: number; amount: Cents }>(
      ctx.db,
      sql`
        select left(other_fips, 2) as fips, count(*), sum(amount)::bigint as amount
        from disbursements where state = 'due' and other_fips is not null group by 1`,
    ),
  ]);
  const shown = new Map(accounts.map(({ fips, number, numberHash, ...account }) => [fips, account]));
  const codes = new Set([...Object.keys(STATES), ...[...accounts, ...pending, ...waiting].map(({ fips }) => fips)]);
  return [...codes]
    .map((fips) => {
      const { count = 0, amount = ZERO } = waiting.find((each) => each.fips === fips) ?? {};
      return {
        fips,
        name: stateName(fips),
        account: shown.get(fips) ?? null,
        pendingApprovalId: pending.find((each) => each.fips === fips)?.id ?? null,
        waiting: { count, amount },
      };
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** A null account takes the state out of the directory. Gives the approval's id. */
export function requestStateAccount(
  ctx: Context,
  actor: Actor,
  fips: string,
  typed: TypedAccount | null,
): Promise<number> {
  permit(actor, 'keep-directory');
  return inTransaction(ctx, async (tx) => {
    if (!/^\d\d$/.test(fips)) throw new Refused("Give the state's FIPS code as two digits, such as 51.");
    const checked = typed && checkAccount({ ...typed, accountNumberAgain: typed.accountNumber });
    if (checked && 'faults' in checked) throw new Refused(`Correct these: ${Object.keys(checked.faults).join(', ')}.`);
    const account = checked?.account ?? null;

    const [held] = await tx.db.select().from(stateAccounts).where(eq(stateAccounts.fips, fips));
    if (!account && !held) throw new Refused(`${stateName(fips)} is not in the directory.`);
    const now = held ? ` It is now routing ${held.routingNumber}, account ending ${held.lastFour}.` : '';
    const summary = account
      ? `Pay ${stateName(fips)} at ${account.holderName}, routing ${account.routingNumber}, ${account.type} ending ` +
        `${lastFour(account.accountNumber)}.${now} Confirm this with that state, at a number that you already have.`
      : `Take ${stateName(fips)} out of the directory.${now}`;
    const data: StateAccountChange = { fips, account };
    return requestApproval(tx, actor, { kind: 'state-account', subject: fips, summary, data });
  });
}

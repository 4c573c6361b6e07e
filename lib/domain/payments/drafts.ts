/** The steps before the review page. Each makes a new draft, so a page left open never changes under its reader. */
import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { orders, paymentDrafts } from '@/db/schema';
import { must } from '@/lib/base/failure';
import { sum, type Cents } from '@/lib/base/money';
import { ownPersonId, type Actor } from '../access';
import { isSpoken, writtenWay } from '../ach/authorization';
import { findAccount, rememberAccount, type TypedAccount } from '../ach/bank-accounts';
import { debitBar } from '../ach/debit-limits';
import { inTransaction, type Context } from '../context';
import type { OrderShare } from './create';
import { limitsFor } from './fees';
import { usableCard } from './saved-cards';

export type Draft = typeof paymentDrafts.$inferSelect;
export type DraftRequest = Pick<Draft, 'method' | 'bankAccountId' | 'begunAt'> & {
  lines: readonly OrderShare[];
  savedCardId?: number | null;
  /** The web unless given. An agent's draft is always theirs. */
  channel?: Draft['channel'];
};

export type DraftProblem =
  | {
      problem:
        | 'no-amount'
        | 'order-unavailable'
        | 'account-unavailable'
        | 'account-unconfirmed'
        | 'card-unavailable'
        | 'cards-only';
    }
  | { problem: 'below-minimum' | 'above-maximum'; limit: Cents };

/** Asked when a draft is made, when it is reviewed, and once more when it is confirmed. */
export async function draftProblem(ctx: Context, personId: string, draft: DraftRequest): Promise<DraftProblem | null> {
  if (draft.lines.length === 0 || draft.lines.some((line) => line.amount <= 0)) return { problem: 'no-amount' };

  const payable = await ctx.db
    .select({ id: orders.id })
    .from(orders)
    .where(and(eq(orders.payerId, personId), eq(orders.status, 'open')));
  const unused = new Set(payable.map((order) => order.id));
  if (!draft.lines.every((line) => unused.delete(line.orderId))) return { problem: 'order-unavailable' };

  const total = sum(draft.lines.map((line) => line.amount));
  const { minCents, maxCents } = limitsFor(ctx.policy, draft.method);
  if (total < minCents) return { problem: 'below-minimum', limit: minCents };
  if (total > maxCents) return { problem: 'above-maximum', limit: maxCents };

  if (draft.method === 'debit' && (await debitBar(ctx, personId))) return { problem: 'cards-only' };
  // A spoken consent must be confirmed in writing before the debit settles.
  if (draft.method === 'debit' && isSpoken(draft.channel) && !(await writtenWay(ctx, personId))) {
    return { problem: 'cards-only' };
  }
  if (draft.bankAccountId !== null) {
    const account = await findAccount(ctx, personId, draft.bankAccountId);
    if (!account || account.status === 'disabled' || draft.method !== 'debit')
      return { problem: 'account-unavailable' };
    if (account.status === 'unconfirmed') return { problem: 'account-unconfirmed' };
  }
  if (draft.savedCardId && (draft.method !== 'card' || !(await usableCard(ctx, personId, draft.savedCardId)))) {
    return { problem: 'card-unavailable' };
  }
  return null;
}

/** Lines of zero are dropped. */
export async function createDraft(
  ctx: Context,
  actor: Actor,
  request: DraftRequest,
): Promise<{ draftId: string } | DraftProblem> {
  const personId = ownPersonId(actor);
  const { method, bankAccountId, savedCardId, begunAt } = request;
  const values = {
    method,
    bankAccountId,
    savedCardId,
    begunAt,
    channel: actor.kind === 'staff' ? ('agent' as const) : request.channel,
    lines: request.lines.filter((line) => line.amount !== 0),
  };
  const problem = await draftProblem(ctx, personId, values);
  if (problem) return problem;
  const [draft] = await ctx.db
    .insert(paymentDrafts)
    .values({ ...values, personId })
    .returning({ draftId: paymentDrafts.id });
  return must(draft, 'the new draft');
}

export async function findDraft(ctx: Context, actor: Actor, id: string): Promise<Draft | null> {
  const personId = ownPersonId(actor);
  if (!z.uuid().safeParse(id).success) return null;
  const [draft] = await ctx.db
    .select()
    .from(paymentDrafts)
    .where(and(eq(paymentDrafts.id, id), eq(paymentDrafts.personId, personId)));
  return draft ?? null;
}

/** The same payment, from an account that has just been typed. */
export async function draftWithAccount(
  ctx: Context,
  actor: Actor,
  draft: Draft,
  typed: TypedAccount,
): Promise<{ draftId: string } | DraftProblem> {
  const bankAccountId = await inTransaction(ctx, (tx) => rememberAccount(tx, ownPersonId(actor), typed));
  return createDraft(ctx, actor, { ...draft, method: 'debit', bankAccountId, savedCardId: null });
}

/** What staff decide about a disbursement. After a stop we pay it again; after a void the money is the state's. */
import { and, asc, eq, isNull, sql } from 'drizzle-orm';
import { lock } from '@/db/query';
import { depositEnrollments, disbursements, payouts, workItems } from '@/db/schema';
import { formatDollars } from '@/lib/base/money';
import { may, permit, Refused, type Actor } from '../access';
import { requestApproval } from '../approvals/request';
import { awaitsApproval } from '../approvals/waiting';
import { audit } from '../audit/record';
import { inTransaction, type Context, type Tx } from '../context';
import { BOOKS } from '../ledger/accounts';
import type { WorkItem } from '../work/items';
import type { StopOrVoid } from './approval';
import { DOUBTS, SUBJECT, type DisbursementRow, type Payout } from './routes';
import { disbursementIdOf, resolveItems } from './work';

export type Action = 'pay-again' | 'stop' | 'void';

export interface StaffDisbursement extends DisbursementRow {
  /** Oldest first. */
  payouts: Payout[];
  awaitsApproval: boolean;
  /** What this member of staff can do with it now. */
  actions: Action[];
}

type Found = Omit<StaffDisbursement, 'actions'> & { disputed: boolean };

export async function findDisbursement(ctx: Context, by: number | { number: string }): Promise<Found> {
  const isIt = typeof by === 'number' ? eq(disbursements.id, by) : eq(disbursements.number, by.number);
  const [found] = await ctx.db.select().from(disbursements).where(isIt);
  if (!found) throw new Refused('There is no such disbursement.');
  const tries = await ctx.db
    .select()
    .from(payouts)
    .where(eq(payouts.disbursementId, found.id))
    .orderBy(asc(payouts.id));
  const exception = and(eq(workItems.subject, `check:${tries.at(-1)?.checkNumber}`), isNull(workItems.resolvedAt));
  return {
    ...found,
    payouts: tries,
    awaitsApproval: await awaitsApproval(ctx, { kind: 'stop-or-void', subject: found.number }),
    disputed: (await ctx.db.$count(workItems, exception)) > 0,
  };
}

/** Why an action cannot be taken, or null if it can. */
export function barTo(action: Action, { state, payouts: tries, disputed }: Found): string | null {
  const last = tries.at(-1);
  if (state === 'void') return 'This disbursement is void.';
  if (last?.state === 'cashed')
    return `Check ${last.checkNumber} was cashed on ${last.endedOn}. If it was forged, claim it from the bank.`;
  if (disputed) return `The bank says that it paid check ${last?.checkNumber}. Settle that check exception first.`;
  if (action === 'pay-again') return state === 'held' ? null : 'Only a disbursement that is held can be paid again.';
  if (last?.state === 'stopped')
    return `Check ${last.checkNumber} has been stopped, and is paid again at the next close.`;
  if (last?.state === 'sent')
    return last.method === 'check' ? null : 'This went to the bank as a credit, which cannot be stopped.';
  return action === 'void' ? null : 'There is no check to stop.';
}

/** An agent may send again what is surely the payee's. */
function rightToPay({ heldFor }: Found): 'resolve-work' | 'handle-requests' {
  return heldFor === 'payee-died' || DOUBTS.includes(heldFor) ? 'resolve-work' : 'handle-requests';
}

function allowed(actor: Actor, action: Action, found: Found): boolean {
  return may(actor, action === 'pay-again' ? rightToPay(found) : 'request-approval');
}

export async function staffDisbursement(
  ctx: Context,
  actor: Actor,
  by: number | { number: string },
): Promise<StaffDisbursement> {
  if (!may(actor, 'see-people')) permit(actor, 'see-work');
  const found = await findDisbursement(ctx, by);
  const actions = (['pay-again', 'stop', 'void'] as const).filter(
    (action) => !found.awaitsApproval && allowed(actor, action, found) && !barTo(action, found),
  );
  return { ...found, actions };
}

export async function disbursementOfWork(
  ctx: Context,
  actor: Actor,
  item: Pick<WorkItem, 'subject'>,
): Promise<StaffDisbursement | null> {
  const id = disbursementIdOf(item);
  return id === null ? null : staffDisbursement(ctx, actor, id);
}

async function begin(tx: Tx, id: number, action: Action, reason: string): Promise<Found> {
  await lock(tx.db, BOOKS);
  const found = await findDisbursement(tx, id);
  const bar = found.awaitsApproval ? 'A stop or a void of this is waiting for approval.' : barTo(action, found);
  if (bar) throw new Refused(bar);
  if (!reason.trim()) throw new Refused('Say why.');
  return found;
}

/** It goes at the next close, to the payee's account or address. For a payee said to have died, it says that they have not. */
export function payAgain(ctx: Context, actor: Actor, id: number, note: string): Promise<void> {
  if (!may(actor, 'handle-requests')) permit(actor, 'resolve-work');
  return inTransaction(ctx, async (tx) => {
    const found = await begin(tx, id, 'pay-again', note);
    permit(actor, rightToPay(found));
    const { heldFor, payeeId, number } = found;
    const alive = heldFor === 'payee-died';
    if (alive)
      await tx.db
        .update(depositEnrollments)
        .set({ state: 'rejected' })
        .where(sql`person_id = ${payeeId} and state = 'deceased'`);
    const which = alive ? sql`d.payee_id = ${payeeId} and d.held_for = 'payee-died'` : sql`d.id = ${id}`;
    await resolveItems(
      tx,
      actor,
      sql`w.subject in (select ${SUBJECT} from disbursements d where ${which})`,
      `Paid again. ${note}`,
    );
    await tx.db.execute(sql`update disbursements d set state = 'due', held_for = null, held_on = null where ${which}`);
    await audit(tx, actor, { action: 'paid-again', personId: payeeId, detail: `Disbursement ${number}. ${note}` });
  });
}

/** Gives the approval's id. A disbursement has one such request at a time. */
export function requestStopOrVoid(
  ctx: Context,
  actor: Actor,
  id: number,
  action: 'stop' | 'void',
  reason: string,
): Promise<number> {
  permit(actor, 'request-approval');
  return inTransaction(ctx, async (tx) => {
    const { number, caseNumber, amount, payeeId, payouts: tries } = await begin(tx, id, action, reason);
    const last = tries.at(-1);
    const what = last?.state === 'sent' ? `check ${last.checkNumber} of ${last.issuedOn}` : `disbursement ${number}`;
    const asked =
      action === 'stop' ? `Stop ${what} and pay it again` : `Void ${what} and give the money back to the state`;
    const data: StopOrVoid = { id, action, payoutId: last?.id ?? null };
    const summary = `${asked}: ${formatDollars(amount)} on case ${caseNumber}. Reason: ${reason.trim()}`;
    return requestApproval(tx, actor, {
      kind: 'stop-or-void',
      subject: number,
      summary,
      amount,
      personId: payeeId,
      data,
    });
  });
}

/** Everything that has happened to one person, in one list. The money in it comes from what their own pages show. */
import { desc, eq } from 'drizzle-orm';
import { letters, notifications, personNotes, users } from '@/db/schema';
import { dayAt, type Day } from '@/lib/base/day';
import { sum } from '@/lib/base/money';
import { seenPersonId } from '../access';
import { activityOfPayee, type Hold } from '../activity/holds';
import { callsOf } from '../calls/agents';
import type { Context } from '../context';
import { listDisbursements, type Disbursement } from '../disbursements/history';
import { openJson } from '../identity/sealed';
import { interstateReceipts, type InterstateReceipt } from '../receipts/interstate';
import { historyOf, type Entry } from '../records/history';
import { ordersOnRecord, type IssuedBill } from '../records/orders';
import { listMissingPayments, type MissingPayment } from '../requests/missing-payments';
import { approvalsOf, type AskedApproval } from './approvals';
import { namesOf } from './members';
import type { Opened } from './opening';
import { maskPayment, type CaseRow } from './record';

const MOST_OF_A_KIND = 500;

type Happening =
  | { kind: 'bill'; bill: IssuedBill; orderNumber: string }
  | { kind: 'payment'; entry: Entry; interstate: InterstateReceipt[] }
  | { kind: 'disbursement'; disbursement: Disbursement }
  | { kind: 'hold'; hold: Hold }
  | { kind: 'request'; request: MissingPayment }
  /** Only its subject, since the rest may hold a code or a link. */
  | { kind: 'notice' | 'letter'; subject: string }
  | { kind: 'call'; call: Awaited<ReturnType<typeof callsOf>>[number] }
  | { kind: 'approval'; approval: AskedApproval; asker: string }
  | { kind: 'note'; author: string; text: string };

export type TimelineEvent = Happening & { on: Day; at?: Date };

/** Newest first. A county worker gets only the money of `cases`: calls, notices and notes belong to no one county. */
export async function timelineOf(ctx: Context, opened: Opened, cases: CaseRow[]): Promise<TimelineEvent[]> {
  const parts = await Promise.all([moneyOf(ctx, opened, cases), opened.actor.county ? [] : contactWith(ctx, opened)]);
  return parts.flat().sort((a, b) => b.on.localeCompare(a.on) || (b.at?.getTime() ?? 0) - (a.at?.getTime() ?? 0));
}

async function moneyOf(ctx: Context, opened: Opened, cases: CaseRow[]): Promise<TimelineEvent[]> {
  const { actor } = opened;
  const [orders, history, interstate, disbursements, { holds }] = await Promise.all([
    ordersOnRecord(ctx, actor),
    historyOf(ctx, actor),
    interstateReceipts(ctx, actor),
    listDisbursements(ctx, actor, { limit: MOST_OF_A_KIND }),
    activityOfPayee(ctx, actor),
  ]);
  const isShown = (of: { caseNumber: string; orderId?: number }): boolean =>
    !actor.county ||
    cases.some((each) => each.caseNumber === of.caseNumber && each.orderId === (of.orderId ?? each.orderId));

  const payments = history.flatMap((whole): TimelineEvent[] => {
    const lines = whole.lines.filter(isShown);
    if (lines.length === 0) return [];
    const cut = { lines, amount: sum(lines.map((line) => line.amount)) };
    const share = actor.county ? { ...cut, total: cut.amount } : {};
    const entry = whole.payment
      ? { ...whole, ...cut, payment: { ...maskPayment(opened, whole.payment), ...share } }
      : whole;
    const own = interstate.filter((each) => each.confirmation === entry.payment?.confirmation && isShown(each));
    const at = entry.payment?.madeHere ? entry.payment.createdAt : undefined;
    return [{ kind: 'payment', on: entry.on, at, entry, interstate: own }];
  });
  return [
    ...payments,
    ...disbursements
      .filter(isShown)
      .map((disbursement) => ({ kind: 'disbursement', on: disbursement.orderedOn, disbursement }) as const),
    ...holds.filter(isShown).map((hold) => ({ kind: 'hold', on: hold.heldOn, hold }) as const),
    ...orders
      .filter(isShown)
      .flatMap(({ bills, orderNumber }) =>
        bills.map((bill) => ({ kind: 'bill', on: bill.arrearsAsOf, bill, orderNumber }) as const),
      ),
  ];
}

async function contactWith(ctx: Context, opened: Opened): Promise<TimelineEvent[]> {
  const { actor } = opened;
  const personId = seenPersonId(actor);
  const [notices, mail, notes, calls, requests, approvals] = await Promise.all([
    ctx.db
      .select({ content: notifications.content, createdAt: notifications.createdAt })
      .from(notifications)
      .innerJoin(users, eq(users.id, notifications.userId))
      .where(eq(users.personId, personId))
      .orderBy(desc(notifications.id))
      .limit(MOST_OF_A_KIND),
    ctx.db.select().from(letters).where(eq(letters.personId, personId)).orderBy(desc(letters.id)).limit(MOST_OF_A_KIND),
    ctx.db.select().from(personNotes).where(eq(personNotes.personId, personId)).orderBy(desc(personNotes.id)),
    callsOf(ctx, actor, MOST_OF_A_KIND),
    listMissingPayments(ctx, actor),
    approvalsOf(ctx, opened),
  ]);
  const nameOf = await namesOf(ctx, [
    ...notes.map((note) => note.author),
    ...approvals.map((approval) => approval.requestedBy),
  ]);
  const when = (at: Date): { on: Day; at: Date } => ({ on: dayAt(at, ctx.policy.timeZone), at });
  const sent = (
    kind: 'notice' | 'letter',
    { content, createdAt }: { content: Buffer; createdAt: Date },
  ): TimelineEvent => ({
    kind,
    ...when(createdAt),
    subject: openJson<{ subject: string }>(ctx, content).subject,
  });
  return [
    ...notices.map((notice) => sent('notice', notice)),
    ...mail.map((letter) => sent('letter', letter)),
    ...notes.map(({ at, author, text }) => ({ kind: 'note', ...when(at), author: nameOf(author), text }) as const),
    ...calls.map((call) => ({ kind: 'call', ...when(call.startedAt), call }) as const),
    ...approvals.map(
      (approval) =>
        ({ kind: 'approval', ...when(approval.requestedAt), approval, asker: nameOf(approval.requestedBy) }) as const,
    ),
    ...requests.map((request) => ({ kind: 'request', on: request.openedOn, request }) as const),
  ];
}

/** The one model behind every queue of things that need a person. */
import { and, asc, desc, eq, isNotNull, isNull } from 'drizzle-orm';
import { workItems, workNotes, type WORK_KINDS } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { maskCards } from '@/lib/base/mask-cards';
import type { Cents } from '@/lib/base/money';
import { nameOf, permit, Refused, type Actor } from '../access';
import { today } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { holdsMoney } from '../disbursements/work';
import { enqueue } from '../queue';
import { tellOfAnswer } from '../requests/notices';
import { auditItem } from './audit';
import { KINDS, URGENT, whyNotClosed } from './kinds';
import { dueDate } from './line-items';
import { staffWords } from './words';

export type WorkKind = (typeof WORK_KINDS)[number];
export type WorkItem = Omit<typeof workItems.$inferSelect, 'record'>;

export interface NewWorkItem {
  kind: WorkKind;
  subject: string;
  summary: string;
  amount?: Cents;
  paymentId?: number | null;
  personId?: string | null;
  /** Two business days on, unless given. */
  dueOn?: Day;
  /** As `nameOf` gives it. */
  owner?: string;
  /** The bank's record, which is stored encrypted. */
  record?: string;
}

/** Does nothing if the subject already has an open item of this kind. */
export async function openWorkItem(tx: Tx, { record, ...item }: NewWorkItem): Promise<void> {
  const urgent = URGENT.includes(item.kind);
  const [opened] = await tx.db
    .insert(workItems)
    .values({
      ...item,
      record: record === undefined ? null : tx.keys.seal('record', record),
      openedAt: tx.clock.now(),
      dueOn: item.dueOn ?? (urgent ? today(tx) : dueDate(tx, today(tx))),
    })
    .onConflictDoNothing()
    .returning({ id: workItems.id });
  if (opened && urgent) await enqueue(tx, 'send-alert', opened);
}

/** For checks that run again and again: what a person has closed stays closed. */
export async function openWorkItemOnce(tx: Tx, item: NewWorkItem): Promise<void> {
  if ((await tx.db.$count(workItems, about(item.kind, item.subject))) === 0) await openWorkItem(tx, item);
}

export async function resolveSubject(
  tx: Tx,
  actor: Actor,
  { kind, subject }: Pick<NewWorkItem, 'kind' | 'subject'>,
  resolution: string,
): Promise<void> {
  await tx.db
    .update(workItems)
    .set({ resolvedAt: tx.clock.now(), resolvedBy: nameOf(actor), resolution })
    .where(and(about(kind, subject), isNull(workItems.resolvedAt)));
}

function about(kind: WorkKind, subject: string) {
  return and(eq(workItems.kind, kind), eq(workItems.subject, subject));
}

/** Every kind at once, for the command line, in the order of the staff's queues. */
export async function listWork(
  ctx: Context,
  actor: Actor,
  filter: { kind?: WorkKind; resolved?: boolean; limit?: number } = {},
): Promise<WorkItem[]> {
  permit(actor, 'see-books');
  const items = await ctx.db
    .select()
    .from(workItems)
    .where(
      and(
        filter.resolved ? isNotNull(workItems.resolvedAt) : isNull(workItems.resolvedAt),
        filter.kind && eq(workItems.kind, filter.kind),
      ),
    )
    .orderBy(filter.resolved ? desc(workItems.resolvedAt) : asc(workItems.dueOn), asc(workItems.id))
    .limit(filter.limit ?? 200);
  return items.map(({ record, ...item }) => item);
}

export async function findWorkItem(ctx: Context, id: number): Promise<typeof workItems.$inferSelect> {
  const [item] = await ctx.db.select().from(workItems).where(eq(workItems.id, id));
  if (!item) throw new Refused(`There is no work item ${id}.`);
  return item;
}

/** An item that the actor may work on, locked, so that whoever comes second finds what the first has done. */
export async function lockWorkItem(tx: Tx, actor: Actor, id: number): Promise<WorkItem> {
  permit(actor, 'see-work');
  await tx.db.select({ id: workItems.id }).from(workItems).where(eq(workItems.id, id)).for('no key update');
  const item = await findWorkItem(tx, id);
  permit(actor, KINDS[item.kind].by);
  return item;
}

export function mustBeOpen(item: WorkItem): void {
  if (item.resolvedAt) throw new Refused(`Work item ${item.id} is already resolved.`);
}

/** Whoever speaks to parents may write down a card's number. Elsewhere, so long a number is a bank's trace. */
function wordsOn(item: WorkItem, typed: string, whenEmpty: string): string {
  return staffWords(KINDS[item.kind].by === 'handle-requests' ? maskCards(typed) : typed, whenEmpty);
}

export async function addNote(ctx: Context, actor: Actor, itemId: number, typed: string): Promise<void> {
  await inTransaction(ctx, async (tx) => {
    const item = await lockWorkItem(tx, actor, itemId);
    const text = wordsOn(item, typed, 'Write the note.');
    await tx.db.insert(workNotes).values({ itemId, author: nameOf(actor), text, at: tx.clock.now() });
    await auditItem(tx, actor, 'noted-work-item', item);
  });
}

/** For an item that was dealt with outside the product. The resolution of a missing payment is read by the parent. */
export async function closeWorkItem(ctx: Context, actor: Actor, id: number, resolution: string): Promise<void> {
  await inTransaction(ctx, async (tx) => {
    const item = await lockWorkItem(tx, actor, id);
    mustBeOpen(item);
    const obstacle = whyNotClosed(item);
    if (obstacle) throw new Refused(`Work item ${id} ${obstacle}`);
    if (await holdsMoney(tx, item)) throw new Refused(`Work item ${id} holds money. Pay it again or void it instead.`);
    const asked = item.kind === 'missing-payment';
    const cure = asked ? `Work item ${id} is a parent's question. Give them an answer.` : 'Say what was done.';
    await resolveSubject(tx, actor, item, wordsOn(item, resolution, cure));
    if (asked) await tellOfAnswer(tx, item.subject);
    await auditItem(tx, actor, 'closed-work-item', item);
  });
}

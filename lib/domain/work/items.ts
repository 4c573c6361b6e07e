/** The one model behind every queue of things that need a person. */
import { and, asc, eq, isNotNull, isNull } from 'drizzle-orm';
import { workItems, workNotes, type WORK_KINDS } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import { nameOf, permit, Refused, type Actor } from '../access';
import { today } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { enqueue } from '../queue';
import { tellOfAnswer } from '../requests/notices';
import { dueDate } from './line-items';

export type WorkKind = (typeof WORK_KINDS)[number];
export type WorkItem = Omit<typeof workItems.$inferSelect, 'record'>;

/** These cannot wait for someone to look at a queue: they are due today, and are emailed to the operators. */
const URGENT: readonly WorkKind[] = [
  'late-file',
  'delivery-in-doubt',
  'refused-file',
  'cannot-collect',
  'file-not-made',
  'card-mismatch',
];

export interface NewWorkItem {
  kind: WorkKind;
  subject: string;
  summary: string;
  amount?: Cents;
  paymentId?: number | null;
  personId?: string | null;
  /** Two business days on, unless given. */
  dueOn?: Day;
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
    .orderBy(asc(workItems.dueOn), asc(workItems.id))
    .limit(filter.limit ?? 200);
  return items.map(({ record, ...item }) => item);
}

export async function findWorkItem(ctx: Context, id: number): Promise<typeof workItems.$inferSelect> {
  const [item] = await ctx.db.select().from(workItems).where(eq(workItems.id, id));
  if (!item) throw new Refused(`There is no work item ${id}.`);
  return item;
}

export async function addNote(ctx: Context, actor: Actor, itemId: number, text: string): Promise<void> {
  permit(actor, 'resolve-work');
  await findWorkItem(ctx, itemId);
  await ctx.db.insert(workNotes).values({ itemId, author: nameOf(actor), text, at: ctx.clock.now() });
}

/**
 * For an item that was dealt with outside the product. One that holds money or a file needs a decision instead.
 * The resolution of a missing payment is the answer that the parent reads.
 */
export async function closeWorkItem(ctx: Context, actor: Actor, id: number, resolution: string): Promise<void> {
  permit(actor, 'resolve-work');
  const item = await findWorkItem(ctx, id);
  if (item.resolvedAt) throw new Refused(`Work item ${id} is already resolved.`);
  if (item.lineId !== null) throw new Refused(`Work item ${id} holds money. Post it or refund it instead.`);
  if (item.kind === 'delivery-in-doubt') throw new Refused(`Work item ${id} holds up a file. Say whether it arrived.`);
  if (item.kind === 'new-employer') throw new Refused(`Work item ${id} holds up an employer. Approve or decline it.`);
  if (item.kind === 'approval') throw new Refused(`Work item ${id} waits for a decision. Approve or decline it.`);
  const asked = item.kind === 'missing-payment';
  if (asked && !resolution.trim()) throw new Refused(`Work item ${id} is a parent's question. Give them an answer.`);
  await inTransaction(ctx, async (tx) => {
    await resolveSubject(tx, actor, item, resolution);
    if (asked) await tellOfAnswer(tx, item.subject);
  });
}

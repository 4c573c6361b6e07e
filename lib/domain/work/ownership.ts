/** Who has an item, and when it is due. */
import { eq } from 'drizzle-orm';
import { workItems } from '@/db/schema';
import { addDays, type Day } from '@/lib/base/day';
import { may, nameOf, Refused, type Actor } from '../access';
import { today } from '../business-days';
import { inTransaction, type Context } from '../context';
import { listColleagues } from '../staff/members';
import { auditItem } from './audit';
import { addNote, lockWorkItem, mustBeOpen, type WorkKind } from './items';
import { KINDS } from './kinds';
import { staffWords } from './words';

const FURTHEST_DAYS = 365;

/** The colleagues who may deal with a kind of work, each with the name that `owner` holds. */
export async function possibleOwners(
  ctx: Context,
  actor: Actor,
  kind: WorkKind,
): Promise<{ owner: string; name: string }[]> {
  return (await listColleagues(ctx, actor))
    .map((colleague) => ({ kind: 'staff', county: null, ...colleague }) as const)
    .filter((colleague) => may(colleague, KINDS[kind].by))
    .map((colleague) => ({ owner: nameOf(colleague), name: colleague.name }));
}

/** `from` is the owner whom the actor saw, so that of two people who take an item at once, the second is told. */
export async function assignItem(
  ctx: Context,
  actor: Actor,
  id: number,
  { from, to }: { from: string | null; to: string | null },
): Promise<void> {
  await inTransaction(ctx, async (tx) => {
    const item = await lockWorkItem(tx, actor, id);
    mustBeOpen(item);
    if (item.owner === to) return;
    if (item.owner !== from)
      throw new Refused('This item has just changed hands. Load the page again to see who has it.');
    if (
      to !== null &&
      to !== nameOf(actor) &&
      !(await possibleOwners(tx, actor, item.kind)).some(({ owner }) => owner === to)
    )
      throw new Refused('Choose someone whose role lets them deal with this.', 'to');
    await tx.db.update(workItems).set({ owner: to }).where(eq(workItems.id, id));
    await auditItem(tx, actor, to === null ? 'released-work-item' : 'assigned-work-item', item);
  });
}

/** The reason becomes a note. The federal limit on money does not move: it follows the collection date. */
export async function changeDueDate(ctx: Context, actor: Actor, id: number, dueOn: Day, typed: string): Promise<void> {
  await inTransaction(ctx, async (tx) => {
    const item = await lockWorkItem(tx, actor, id);
    mustBeOpen(item);
    if (dueOn < today(tx) || dueOn > addDays(today(tx), FURTHEST_DAYS))
      throw new Refused('Give a date from today to a year from now.', 'dueOn');
    const reason = staffWords(typed, 'Say why the date is changing.');
    if (dueOn === item.dueOn) return;
    await tx.db.update(workItems).set({ dueOn }).where(eq(workItems.id, id));
    await addNote(tx, actor, id, `Due date changed from ${item.dueOn} to ${dueOn}: ${reason}`);
  });
}

/** Accounting for the time between a backup and the loss of its database. See docs/backup.md. */
import { existsSync } from 'node:fs';
import { mkdir, readdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { and, asc, eq, sql } from 'drizzle-orm';
import { instant } from '@/db/query';
import { installation, outboundFiles } from '@/db/schema';
import { later } from '@/lib/base/clock';
import { parseDay, type Day } from '@/lib/base/day';
import { unlessMissing } from '@/lib/base/failure';
import { nameOf, permit, Refused, type Actor } from '../access';
import { audit } from '../audit/record';
import { businessDays, cutoffOf, lastClosedDay } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { fileSubject } from '../files/delivery-state';
import { writeToOutbox } from '../files/outbox';
import { OUTBOUND, type OutboundFile } from '../files/store';
import { sweepCardPayments } from '../payments/card';
import { closeNext, currentBusinessDay } from '../posting/close-day';
import { runScheduled } from '../scheduled';
import { openWorkItem } from '../work/items';
import { passOverCardInstallments } from './cards';
import { recoveringFrom } from './hold';

export interface Recovery {
  /** When the backup was taken. */
  from: Date;
  lastClosed: Day | null;
  /** Later days of which this machine's outbox has files, so which the lost database must have closed. */
  closedSince: Day[];
  inDoubt: OutboundFile[];
}

const SENT_COPIES = 'sent-before-restore';
const REMADE = 'It was made again after a restore, and the first may have been delivered.';

export async function recoveryOf(ctx: Context, actor: Actor): Promise<Recovery> {
  permit(actor, 'keep-database');
  const from = await recoveringFrom(ctx);
  if (!from) throw new Refused('This database is not held after a restore, so there is nothing to recover.');
  const lastClosed = await lastClosedDay(ctx);
  // A day's copies are moved before it is closed again, and that close can be cut off.
  const namesIn = async (folder: string) => (await unlessMissing(readdir(join(ctx.settings.home, folder)))) ?? [];
  const closedSince = [...new Set([...(await namesIn('outbox')), ...(await namesIn(SENT_COPIES))])]
    .flatMap((name) => parseDay(name) ?? [])
    .filter((date) => date > (lastClosed ?? ''))
    .sort();
  const doubted = ctx.db.select().from(outboundFiles).where(eq(outboundFiles.delivery, 'in-doubt'));
  return { from, lastClosed, closedSince, inDoubt: await doubted.orderBy(asc(outboundFiles.id)) };
}

/** The world as it was at a moment, in which a card can be asked about and never charged. */
function asOf(ctx: Context, moment: Date): Context {
  const chargeCard = async () => ({ outcome: 'unknown', reason: 'A lost day is being closed again' }) as const;
  return { ...ctx, clock: { now: () => moment }, cards: { ...ctx.cards, chargeCard } };
}

/**
 * Closes again a day that the lost database had closed, so that what went out that day is on record as gone. Its files
 * are in doubt, so none is sent. `load` imports what had come in by then, and says whether to go on.
 */
export async function closeLostDay(
  ctx: Context,
  actor: Actor,
  date: Day,
  load: (then: Context) => Promise<boolean> = async () => true,
): Promise<OutboundFile[]> {
  const { lastClosed, closedSince, inDoubt } = await recoveryOf(ctx, actor);
  const office = businessDays(ctx);
  const next = lastClosed ? office.add(lastClosed, 1) : office.onOrAfter(closedSince.find((day) => day < date) ?? date);
  if (date !== next) throw new Refused(`Days are closed in order, and the next is ${next}.`);
  if (date > currentBusinessDay(ctx)) throw new Refused(`${date} has not begun, so it cannot have been closed.`);
  // Debits settle, and so are posted, only if the bank has their file.
  const debits = inDoubt.find((file) => file.kind === 'ach');
  if (debits)
    throw new Refused(`First say whether the bank has ${debits.name}, with \`opensdu files arrived\` or \`lost\`.`);

  const closedAt = new Date(Math.min(cutoffOf(ctx, date).getTime(), ctx.clock.now().getTime()));
  const before = asOf(ctx, later(closedAt, -1));
  if (!(await load(before))) return [];
  await sweepCardPayments(before);
  const then = asOf(ctx, closedAt);
  await passOverCardInstallments(then);
  await runScheduled(then, date);
  await keepSentCopies(ctx, date);

  const files = await inTransaction(then, async (tx) => {
    await closeNext(tx, actor, date);
    await audit({ ...tx, clock: ctx.clock }, actor, { action: 'closed-lost-day', detail: date });
    return tx.db
      .update(outboundFiles)
      .set({ delivery: 'in-doubt', publishedAt: closedAt, lastError: REMADE })
      .where(and(eq(outboundFiles.date, date), eq(outboundFiles.delivery, 'ready')))
      .returning();
  });
  for (const file of files) await writeToOutbox(ctx, file);
  return files.sort((a, b) => a.id - b.id);
}

export function sentCopiesOf(ctx: Context, date: Day): string {
  return join(ctx.settings.home, SENT_COPIES, date);
}

/** The lost database's own copies are the evidence of what was sent, and the new ones must not replace them. */
async function keepSentCopies(ctx: Context, date: Day): Promise<void> {
  const [from, to] = [join(ctx.settings.home, 'outbox', date), sentCopiesOf(ctx, date)];
  if (!existsSync(from)) return;
  await mkdir(join(to, '..'), { recursive: true, mode: 0o750 });
  await rename(from, existsSync(to) ? `${to}.${Date.now()}` : to);
}

/** Lifts the hold. `lastSent` is the last day for which the state or the bank has any file of ours. */
export async function finishRecovery(
  ctx: Context,
  actor: Actor,
  lastSent: Day | null,
): Promise<{ passedOver: number }> {
  const { from, lastClosed, closedSince, inDoubt } = await recoveryOf(ctx, actor);
  const through = [...closedSince, lastSent ?? ''].sort().at(-1);
  if (through && through > (lastClosed ?? '')) {
    throw new Refused(
      `Files were made through ${through}, and this database has closed ${lastClosed ? `through ${lastClosed}` : 'no day'}, ` +
        'so their money would go again. Run `opensdu recover day DATE` for each day between.',
    );
  }
  return inTransaction(ctx, async (tx) => {
    const passedOver = await passOverCardInstallments(tx);
    for (const file of inDoubt) {
      const summary = `Ask the ${OUTBOUND[file.kind].to} whether it has ${file.name}. ${file.lastError} Then say whether it arrived or was lost.`;
      await openWorkItem(tx, { kind: 'delivery-in-doubt', subject: fileSubject(file), amount: file.total, summary });
    }
    await warnOfOpenWork(tx, actor);
    const gap = `${from.toISOString()} to ${tx.clock.now().toISOString()}`;
    await openWorkItem(tx, {
      kind: 'follow-up',
      subject: `restore:${from.toISOString()}`,
      summary:
        `The database was restored, and whatever people did from ${gap} is missing from it. Look in the card ` +
        "processor's dashboard for charges and refunds of that time, import again the files that were collected " +
        "after the last close, and follow the manual's steps for after a restore.",
    });
    await audit(tx, actor, { action: 'recovered-from-backup', detail: `${gap}; last sent ${lastSent ?? 'none'}` });
    await tx.db.update(installation).set({ recoveringFrom: null });
    return { passedOver };
  });
}

/** Staff may have dealt with these after the backup, and to do so again would post or pay twice. */
async function warnOfOpenWork(tx: Tx, actor: Actor): Promise<void> {
  const warning =
    'The database was restored, and this may have been dealt with since the backup. Before posting, refunding or ' +
    'approving it, or writing a check, make sure that the state, the bank or the card processor does not have it already.';
  await tx.db.execute(sql`
    insert into work_notes (item_id, author, text, at)
    select id, ${nameOf(actor)}, ${warning}, ${instant(tx.clock.now())} from work_items
    where resolved_at is null and (line_id is not null or payment_id is not null or kind = 'approval')`);
}

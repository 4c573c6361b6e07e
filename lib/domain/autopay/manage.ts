/** What a parent can do to an autopay, up to the cut-off of each date. Each says whether it could be done. */
import { and, eq } from 'drizzle-orm';
import { autopayRuns } from '@/db/schema';
import type { Day } from '@/lib/base/day';
import { dueDates } from '@/lib/base/recurrence';
import { ownPersonId, type Actor } from '../access';
import { auditStaff } from '../audit/record';
import type { Context, Tx } from '../context';
import { comingDate, firstOpenDate, updateAutopay, withAutopay, type Autopay } from './autopay';
import { tellOfAutopay } from './notices';
import { DATES_SHOWN } from './outlook';

async function change(
  ctx: Context,
  actor: Actor,
  id: number,
  action: string,
  work: (tx: Tx, autopay: Autopay) => Promise<boolean>,
): Promise<boolean> {
  const changed = await withAutopay(ctx, { id, personId: ownPersonId(actor) }, async (tx, autopay) => {
    if (!(await work(tx, autopay))) return false;
    await auditStaff(tx, actor, action, `Autopay ${id}`);
    return true;
  });
  return changed ?? false;
}

/** Skips one of the dates that are shown, or puts it back. */
export function setSkipped(ctx: Context, actor: Actor, id: number, dueOn: Day, skipped: boolean): Promise<boolean> {
  return change(
    ctx,
    actor,
    id,
    skipped ? 'skipped-autopay' : 'unskipped-autopay',
    async (tx, { terms: { rule }, dueOn: next }) => {
      if (!rule || !dueDates(rule, next, DATES_SHOWN).includes(dueOn) || dueOn < firstOpenDate(tx)) return false;
      if (skipped)
        await tx.db.insert(autopayRuns).values({ autopayId: id, dueOn, outcome: 'skipped' }).onConflictDoNothing();
      else
        await tx.db
          .delete(autopayRuns)
          .where(and(eq(autopayRuns.autopayId, id), eq(autopayRuns.dueOn, dueOn), eq(autopayRuns.outcome, 'skipped')));
      return true;
    },
  );
}

export function pauseAutopay(ctx: Context, actor: Actor, id: number): Promise<boolean> {
  return change(ctx, actor, id, 'paused-autopay', async (tx, autopay) => {
    if (!autopay.terms.rule) return false;
    if (autopay.status === 'paused') return true;
    await updateAutopay(tx, id, { status: 'paused' });
    await tellOfAutopay(tx, autopay, { kind: 'paused', key: tx.clock.now().getTime() });
    return true;
  });
}

/** The dates that passed during the pause are not made up. */
export function resumeAutopay(ctx: Context, actor: Actor, id: number): Promise<boolean> {
  return change(ctx, actor, id, 'resumed-autopay', async (tx, autopay) => {
    if (autopay.status === 'active') return true;
    const dueOn = comingDate(tx, autopay.terms, autopay.dueOn);
    if (!dueOn) return false;
    await updateAutopay(tx, id, { status: 'active', dueOn, checked: '' });
    await tellOfAutopay(tx, autopay, { kind: 'resumed', key: tx.clock.now().getTime(), date: dueOn });
    return true;
  });
}

export function cancelAutopay(ctx: Context, actor: Actor, id: number): Promise<boolean> {
  return change(ctx, actor, id, 'cancelled-autopay', async (tx, autopay) => {
    await updateAutopay(tx, id, { status: 'cancelled' });
    await tellOfAutopay(tx, autopay, { kind: 'cancelled', key: id });
    return true;
  });
}

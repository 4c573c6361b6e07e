/** What time does to an enrollment. */
import { and, eq, isNotNull, isNull, lt, ne, sql } from 'drizzle-orm';
import { depositEnrollments as enrollments } from '@/db/schema';
import { addDays, type Day } from '@/lib/base/day';
import type { Tx } from '../context';
import { endEnrollment } from './manage';
import { tellOfEnrollment, tellOfStart } from './notices';

export const PURGE_AFTER_DAYS = 45;

/** Begins those whose prenote has not come back, and whose other waits are over. */
export async function advanceEnrollments(tx: Tx, date: Day): Promise<void> {
  const ready = await tx.db
    .select()
    .from(enrollments)
    .where(
      sql`state = 'pending' and not awaits_approval and usable_from <= ${date} and coalesce(cooled_on, usable_from) <= ${date}`,
    )
    .for('no key update');
  for (const enrollment of ready) {
    const replaced = await tx.db
      .update(enrollments)
      .set({ state: 'replaced', endedOn: date })
      .where(and(eq(enrollments.personId, enrollment.personId), eq(enrollments.state, 'active')))
      .returning({ id: enrollments.id });
    await tx.db.update(enrollments).set({ state: 'active', activeOn: date }).where(eq(enrollments.id, enrollment.id));
    await tellOfStart(tx, enrollment, { paidByCheck: replaced.length === 0 });
  }
}

/**
 * An enrollment that never began loses its account. A draft goes altogether. One that was frozen or declined keeps
 * only the keyed hash, by which the same account is known if it is tried again.
 */
export async function purgeEnrollments(tx: Tx, date: Day): Promise<void> {
  const old = and(
    isNull(enrollments.activeOn),
    isNotNull(enrollments.number),
    lt(enrollments.begunOn, addDays(date, 1 - PURGE_AFTER_DAYS)),
  );
  const found = await tx.db.select().from(enrollments).where(old);
  if (found.length === 0) return;
  for (const enrollment of found.filter(({ state }) => state === 'pending')) {
    const ended = await endEnrollment(tx, enrollment, 'expired');
    if (ended) await tellOfEnrollment(tx, ended, 'ended');
  }
  await tx.db
    .update(enrollments)
    .set({
      number: null,
      holderName: '',
      numberHash: sql`case when state in ('frozen', 'declined') then number_hash end`,
    })
    .where(and(old, ne(enrollments.state, 'draft')));
  await tx.db.delete(enrollments).where(old);
}

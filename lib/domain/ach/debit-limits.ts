/** Payers who may use only a card. */
import { and, eq, isNull, sql, type SQL } from 'drizzle-orm';
import { first, one } from '@/db/query';
import { debitLimits } from '@/db/schema';
import { addDays } from '@/lib/base/day';
import { nameOf, permit, Refused, type Actor } from '../access';
import { audit } from '../audit/record';
import { payerIsBlocked } from '../blocks/targets';
import { today } from '../business-days';
import { inTransaction, type Context, type Tx } from '../context';
import { openWorkItem, resolveSubject } from '../work/items';
import { callOffDebits } from './debits';
import { INSUFFICIENT_FUNDS } from './return-rules';

export type DebitBar = 'by-state' | 'insufficient-funds';

/** The reason that a person may not pay by debit, or null. */
export function debitBarOf(personId: SQL): SQL {
  return sql`(
    select case when person.debit_blocked or ${payerIsBlocked(sql`person.id`)} then 'by-state'
      when bar.person_id is not null then 'insufficient-funds' end
    from people person left join debit_limits bar on bar.person_id = person.id and bar.lifted_at is null
    where person.id = ${personId})`;
}

export async function debitBar(ctx: Context, personId: string): Promise<DebitBar | null> {
  return (
    (await first<{ bar: DebitBar | null }>(ctx.db, sql`select ${debitBarOf(sql`${personId}`)} as bar`))?.bar ?? null
  );
}

/** A payment counts once, however often it was presented, and those from before a limit was lifted are forgiven. */
export async function limitAfterRepeatedReturns(tx: Tx, actor: Actor, personId: string): Promise<void> {
  const { payments, withinDays } = tx.policy.insufficientFunds;
  const { count } = await one<{ count: number }>(
    tx.db,
    sql`
      select count(distinct coalesce(p.original_id, p.id)) from payments p
      where p.person_id = ${personId} and p.reason in ${INSUFFICIENT_FUNDS}
        and p.ended_on > ${addDays(today(tx), -withinDays)}
        and p.created_at > coalesce((select lifted_at from debit_limits where person_id = ${personId}), '-infinity')`,
  );
  if (count < payments || (await debitBar(tx, personId)) === 'insufficient-funds') return;

  const limit = { imposedAt: tx.clock.now(), liftedAt: null, liftedBy: null };
  await tx.db
    .insert(debitLimits)
    .values({ personId, ...limit })
    .onConflictDoUpdate({ target: debitLimits.personId, set: limit });
  await callOffDebits(tx, actor, sql`p.person_id = ${personId}`, 'cards-only');
  await openWorkItem(tx, {
    ...itemFor(personId),
    summary: `Participant ${personId} is limited to cards after ${count} payments came back for lack of funds.`,
  });
}

export async function liftDebitLimit(ctx: Context, actor: Actor, personId: string): Promise<void> {
  permit(actor, 'lift-limits');
  await inTransaction(ctx, async (tx) => {
    const lifted = await tx.db
      .update(debitLimits)
      .set({ liftedAt: tx.clock.now(), liftedBy: nameOf(actor) })
      .where(and(eq(debitLimits.personId, personId), isNull(debitLimits.liftedAt)))
      .returning();
    if (lifted.length === 0) throw new Refused(`Participant ${personId} is not limited to cards for lack of funds.`);
    await resolveSubject(tx, actor, itemFor(personId), 'The limit was lifted.');
    await audit(tx, actor, { action: 'lifted-debit-limit', personId });
  });
}

function itemFor(personId: string) {
  return { kind: 'cards-only', subject: `person:${personId}` } as const;
}

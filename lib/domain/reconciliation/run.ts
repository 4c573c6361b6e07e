/** Compares our records with the card processor's, the bank's and the state's. Running it again changes nothing. */
import { sql } from 'drizzle-orm';
import { exclusively, instant, one } from '@/db/query';
import { reconciliations } from '@/db/schema';
import { later, MINUTE_MS } from '@/lib/base/clock';
import { nameOf, permit, SYSTEM, type Actor } from '../access';
import { inTransaction, type Context } from '../context';
import { raiseDifferences, type Horizon } from './differences';
import { matchItems } from './matching';
import { itemizeOurs } from './our-items';
import { askAfterUnmatched, fetchPayouts } from './payouts';

const ASK_AGAIN_AFTER_MS = 15 * MINUTE_MS;

const LATEST = sql`
  select (select max(date) from closed_days) as closed_through, (select max(date) from bank_statements) as statement_through`;

/** What the worker does every minute: it reconciles after each close and each statement. */
export async function reconcileDue(ctx: Context): Promise<void> {
  const { due } = await one<{ due: boolean }>(
    ctx.db,
    sql`
      select (latest.closed_through, latest.statement_through) is distinct from (run.closed_through, run.statement_through)
        or coalesce(not run.processor_answered and run.at < ${instant(later(ctx.clock.now(), -ASK_AGAIN_AFTER_MS))}, false) as due
      from (${LATEST}) latest left join (select * from reconciliations order by id desc limit 1) run on true`,
  );
  if (due) await reconcile(ctx, SYSTEM);
}

export async function reconcile(ctx: Context, actor: Actor): Promise<void> {
  permit(actor, 'reconcile');
  await exclusively(ctx.db, 'reconciliation', async () => {
    // Read first, so that whatever comes meanwhile is not judged before it has been matched, and brings another run.
    const latest = await one<Horizon>(ctx.db, LATEST);
    const processorAnswered = await fetchPayouts(ctx);
    const compare = (): Promise<void> =>
      inTransaction(ctx, async (tx) => {
        const entries = await itemizeOurs(tx);
        await tx.db
          .insert(reconciliations)
          .values({ ...latest, at: tx.clock.now(), actor: nameOf(actor), processorAnswered, entries });
        await matchItems(tx);
      });
    await compare();
    if (await askAfterUnmatched(ctx)) await compare();
    await inTransaction(ctx, (tx) => raiseDifferences(tx, latest));
  });
}

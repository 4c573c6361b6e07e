/** The county offices, as the state's files name them. */
import { eq, inArray, or } from 'drizzle-orm';
import { counties, orders } from '@/db/schema';
import { seenPersonId, type Actor } from '../access';
import type { Context } from '../context';

export type County = typeof counties.$inferSelect;

/** Their addresses and numbers are public. */
export function listCounties(ctx: Context): Promise<County[]> {
  return ctx.db.select().from(counties).orderBy(counties.name);
}

/** Those that handle the parent's cases, paying or receiving. */
export function countiesOf(ctx: Context, actor: Actor): Promise<County[]> {
  const personId = seenPersonId(actor);
  const theirs = ctx.db
    .select({ code: orders.countyCode })
    .from(orders)
    .where(or(eq(orders.payerId, personId), eq(orders.payeeId, personId)));
  return ctx.db.select().from(counties).where(inArray(counties.code, theirs)).orderBy(counties.name);
}

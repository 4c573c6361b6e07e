import { max } from 'drizzle-orm';
import { closedDays } from '@/db/schema';
import { officeDays, type Calendar } from '@/lib/base/calendar';
import { addDays, dayAt, instantOf, latest, type Day } from '@/lib/base/day';
import type { Context } from './context';

export function today(ctx: Context): Day {
  return dayAt(ctx.clock.now(), ctx.policy.timeZone);
}

export function businessDays(ctx: Context): Calendar {
  return officeDays(ctx.policy.holidays);
}

export function cutoffOf(ctx: Context, date: Day): Date {
  return instantOf(date, ctx.policy.cutoff, ctx.policy.timeZone);
}

/** The first business day whose cut-off is still to come. */
export function nextCutoffDay(ctx: Context): Day {
  const date = today(ctx);
  return businessDays(ctx).onOrAfter(ctx.clock.now() < cutoffOf(ctx, date) ? date : addDays(date, 1));
}

export async function lastClosedDay(ctx: Context): Promise<Day | null> {
  const [row] = await ctx.db.select({ date: max(closedDays.date) }).from(closedDays);
  return row?.date ?? null;
}

/** The business day to which money received now belongs. */
export async function openBusinessDay(ctx: Context): Promise<Day> {
  return openDayAfter(ctx, await lastClosedDay(ctx));
}

/** The same, for a query that has fetched the last closed day along with its own rows. */
export function openDayAfter(ctx: Context, closed: Day | null): Day {
  return closed ? latest(nextCutoffDay(ctx), businessDays(ctx).add(closed, 1)) : nextCutoffDay(ctx);
}

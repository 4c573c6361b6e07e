import { auditEntries } from '@/db/schema';
import { nameOf, type Actor } from '../access';
import type { Context } from '../context';

export interface Audited {
  /** In the past tense, such as `viewed-person` or `cancelled-payment`. */
  action: string;
  personId?: string | null;
  /** Never a secret, an SSN or an account number. */
  detail?: string;
}

/** Someone who is signing in is not yet an actor, and is named as the history would name them. */
type Claimant = `${'staff' | 'user' | 'parent'}:${string}` | 'stranger';

/** Call it in the transaction of a change, so that the entry exists if and only if the change does. */
export async function audit(ctx: Context, by: Actor | Claimant, entry: Audited): Promise<void> {
  const { action, personId, detail = '' } = entry;
  const actor = typeof by === 'string' ? by : nameOf(by);
  await ctx.db.insert(auditEntries).values({ at: ctx.clock.now(), actor, action, personId, detail });
}

/** For what a parent and an agent can both do: only the agent's doing is logged. */
export async function auditStaff(ctx: Context, actor: Actor, action: string, detail?: string): Promise<void> {
  if (actor.kind === 'staff') await audit(ctx, actor, { action, personId: actor.serving?.personId, detail });
}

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

/** Call it in the transaction of a change, so that the entry exists if and only if the change does. */
export async function audit(ctx: Context, actor: Actor, { action, personId, detail = '' }: Audited): Promise<void> {
  await ctx.db.insert(auditEntries).values({ at: ctx.clock.now(), actor: nameOf(actor), action, personId, detail });
}

/** Whom a block is on, as SQL for the code that must obey it. */
import { sql, type SQL } from 'drizzle-orm';
import { rows } from '@/db/query';
import type { Tx } from '../context';

const BLOCKING = sql`b.lifted_at is null and b.effect = 'block'`;

/** A block on a case is a block on whoever pays it. */
export function payerIsBlocked(personId: SQL): SQL {
  return sql`(exists (select from blocks b where ${BLOCKING} and b.person_id = ${personId})
    or exists (select from orders paid join blocks b using (case_number) where ${BLOCKING} and paid.payer_id = ${personId}))`;
}

/** Every channel refuses a disabled account, so that is how a block reaches the accounts `a`. Gives their ids. */
export async function disableBlockedAccounts(tx: Tx, which: SQL = sql`true`): Promise<number[]> {
  const disabled = await rows<{ id: number }>(
    tx.db,
    sql`
      update bank_accounts a set status = 'disabled', disabled_reason = 'blocked' from blocks b
      where ${BLOCKING} and (b.routing_number, b.number_hash) = (a.routing_number, a.number_hash)
        and a.status <> 'disabled' and (${which})
      returning a.id`,
  );
  return disabled.map(({ id }) => id);
}

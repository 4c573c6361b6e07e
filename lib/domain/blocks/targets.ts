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

/** Of a row that has a routing number and an account's hash. */
export function accountIsBlocked(row: SQL): SQL {
  return sql`(${row}.routing_number, ${row}.number_hash) in (select b.routing_number, b.number_hash from blocks b where ${BLOCKING})`;
}

/** Every channel refuses a disabled account, so that is how a block reaches the accounts `a`. Gives their ids. */
export async function disableBlockedAccounts(tx: Tx, which: SQL = sql`true`): Promise<number[]> {
  const disabled = await rows<{ id: number }>(
    tx.db,
    sql`
      update bank_accounts a set status = 'disabled', disabled_reason = 'blocked'
      where ${accountIsBlocked(sql`a`)} and a.status <> 'disabled' and (${which})
      returning a.id`,
  );
  return disabled.map(({ id }) => id);
}

import { sql, type SQL } from 'drizzle-orm';

/** Each gives the `message` of every record that breaks a rule. */
export const DISBURSEMENT_RULES: Record<string, SQL> = {};

/** What the records say the ledger should hold: an account, and credits less debits. */
export const DISBURSEMENT_MOVEMENTS = sql`select 'payable', 0 where false`;

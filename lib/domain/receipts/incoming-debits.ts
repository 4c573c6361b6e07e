/** Debits in the bank's file: a sender reversing its own credit, or something that a person must look at. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { bankingDays } from '@/lib/base/calendar';
import { addDays, type Day } from '@/lib/base/day';
import { formatDollars } from '@/lib/base/money';
import type { AchEntry } from '@/lib/formats/bank-records';
import type { Actor } from '../access';
import type { Tx } from '../context';
import { isReversed, reversePayment } from '../payments/reversals';
import { openWorkItem } from '../work/items';
import { deductionHash, entryHash, senderKey } from './credits';

/** Nacha's limit, counted from the credit's settlement. */
const REVERSAL_DAYS = 5;
/** A reversal that is late, and so not allowed, could still be meant for a credit this old. */
const LOOK_BACK_DAYS = 60;

export async function applyIncomingDebit(tx: Tx, actor: Actor, entry: AchEntry, subject: string): Promise<void> {
  const key = `entry:${entryHash(tx, entry).toString('base64url')}`;
  let why = 'which we did not expect';
  if (await isReversed(tx, key)) why = 'as a reversal that the bank has listed before';
  else if (entry.batch.description.toUpperCase().startsWith('REVERSAL')) {
    const paymentId = await reversedCredit(tx, entry);
    if (paymentId !== null)
      return reversePayment(tx, actor, { key, paymentId, reason: 'REVERSAL', total: entry.amount });
    why = `as a reversal that fits no one credit of the last ${REVERSAL_DAYS} banking days`;
  }
  await openWorkItem(tx, {
    kind: 'unexpected-debit',
    subject,
    amount: entry.amount,
    record: entry.raw,
    summary:
      `${entry.batch.companyName} debited ${formatDollars(entry.amount)}, trace ${entry.trace}, ${why}. ` +
      'Nothing was changed. If it was not allowed, ask the bank to return it within two banking days.',
  });
}

/**
 * The sender's recent credit of this amount, with the same deductions if the reversal gives any. Of one person's
 * credits the last is taken, since that is the one sent twice. Among credits for different people there is no guess.
 */
async function reversedCredit(tx: Tx, entry: AchEntry): Promise<number | null> {
  const settlesOn = entry.batch.settledOn ?? entry.batch.effectiveOn ?? entry.fileCreatedOn;
  const credits = await rows<{ id: number; settlesOn: Day; said: string | null; whose: string }>(
    tx.db,
    sql`
      select p.id, p.settles_on, string_agg(encode(l.deduction_hash, 'hex'), ',' order by l.deduction_hash) as said,
        string_agg(coalesce(l.claimed_case || l.amount, p.confirmation), ',' order by l.claimed_case, l.amount) as whose
      from payments p join payment_lines l on l.payment_id = p.id and l.replaces_id is null
      where p.sender_key = ${senderKey(entry.batch)} and p.amount - p.cost_recovery = ${entry.amount}
        and p.settles_on >= ${addDays(settlesOn, -LOOK_BACK_DAYS)} and p.collection in ('submitted', 'received')
      group by p.id order by p.id desc`,
  );
  const said = entry.deductions
    .map((deduction) => deductionHash(tx, deduction).toString('hex'))
    .sort()
    .join(',');
  const fitting = said ? credits.filter((credit) => credit.said === said) : credits;
  if (new Set(fitting.map((credit) => credit.whose)).size !== 1) return null;
  return fitting.find((credit) => credit.settlesOn >= bankingDays.add(settlesOn, -REVERSAL_DAYS))?.id ?? null;
}

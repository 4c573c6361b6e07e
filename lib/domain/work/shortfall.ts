/** When part of a payment goes back, a person says which lines bear it. Their answers must not lose any of it. */
import { sql } from 'drizzle-orm';
import { one } from '@/db/query';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars, type Cents } from '@/lib/base/money';
import { Refused } from '../access';
import type { Tx } from '../context';
import { unattributed } from '../payments/reversals';
import type { Line, Payment } from '../payments/transitions';
import { openWorkItem } from './items';

const isHeldForPart = (line: Line): boolean => line.doubt === 'partly-reversed' && line.posting === 'research';

function otherLines(tx: Tx, line: Line): Promise<{ amount: Cents; held: number }> {
  return one(
    tx.db,
    sql`
      select coalesce(sum(amount), 0)::bigint as amount,
        count(*) filter (where posting = 'research' and doubt = 'partly-reversed') as held
      from payment_lines where payment_id = ${line.paymentId} and id <> ${line.id}
        and posting in ('research', 'waiting', 'rejected', 'sent', 'acknowledged')`,
  );
}

/** Posting a line whole says that the part came from the payment's other lines, so they must be large enough. */
export async function mustBeWhole(tx: Tx, line: Line, payment: Payment): Promise<void> {
  if (!isHeldForPart(line)) return;
  const gone = await unattributed(tx, payment);
  if (gone > (await otherLines(tx, line)).amount)
    throw new Refused(
      `${formatDollars(gone)} of this payment has gone back, so this line cannot be posted whole. Say how much of it went back.`,
    );
}

/** After a decision on `line`. Once no line is held for it, what no line has borne needs an item of its own. */
export async function raiseShortfall(tx: Tx, line: Line, payment: Payment): Promise<void> {
  if (!isHeldForPart(line)) return;
  const amount = await unattributed(tx, payment);
  if (amount <= 0 || (await otherLines(tx, line)).held > 0) return;
  await openWorkItem(tx, {
    kind: 'partial-reversal',
    subject: `payment:${payment.id}`,
    paymentId: payment.id,
    amount,
    summary:
      `${formatDollars(amount)} that went back on payment ${formatConfirmation(payment.confirmation)} was taken off none ` +
      'of its lines. Agree with the state how to recover it.',
  });
}

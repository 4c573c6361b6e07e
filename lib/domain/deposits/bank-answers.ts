/** What the parent's bank says of their account. */
import { and, eq, isNotNull } from 'drizzle-orm';
import { depositEnrollments as enrollments } from '@/db/schema';
import { must } from '@/lib/base/failure';
import type { Cents } from '@/lib/base/money';
import type { AccountCorrection } from '@/lib/formats/bank-records';
import { numberColumns } from '../ach/bank-accounts';
import type { Tx } from '../context';
import { openWorkItem } from '../work/items';
import { endEnrollment } from './manage';
import { tellOfEnrollment, tellOfReturn } from './notices';

export function saysDied(code: string): boolean {
  return code === 'R14' || code === 'R15';
}

/** A prenote came back, or a `deposit` did. Nobody writes to a person who has died. */
export async function rejectEnrollment(
  tx: Tx,
  id: number,
  code: string,
  deposit: { id: number; amount: Cents } | null,
): Promise<void> {
  const ended = await endEnrollment(tx, { id }, 'rejected', code);
  const isIt = eq(enrollments.id, id);
  if (saysDied(code)) {
    const [marked] = await tx.db
      .update(enrollments)
      .set({ state: 'deceased', returnCode: code })
      .where(isIt)
      .returning();
    const { personId } = must(marked, 'the enrollment');
    const summary = `The bank returned a prenote with ${code}: the account's holder has died. Tell the county. Disbursements to this payee will be held.`;
    if (!deposit) await openWorkItem(tx, { kind: 'payee-died', subject: `person:${personId}`, summary, personId });
  } else if (deposit) {
    const [enrollment] = await tx.db.select().from(enrollments).where(isIt);
    await tellOfReturn(tx, must(enrollment, 'the enrollment'), deposit);
  } else if (ended) await tellOfEnrollment(tx, ended, 'ended');
}

export async function correctEnrollment(tx: Tx, id: number, correction: AccountCorrection): Promise<void> {
  const { accountNumber, accountType, routingNumber, holderName } = correction;
  await tx.db
    .update(enrollments)
    .set({ routingNumber, holderName, type: accountType, ...(accountNumber && numberColumns(tx, accountNumber)) })
    .where(and(eq(enrollments.id, id), isNotNull(enrollments.number)));
}

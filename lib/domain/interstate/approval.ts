import { eq } from 'drizzle-orm';
import { stateAccounts } from '@/db/schema';
import { nameOf } from '../access';
import { numberColumns, type TypedAccount } from '../ach/bank-accounts';
import type { Approvable } from '../approvals/request';
import { raiseObstacles, resolveFinished } from '../disbursements/work';

export interface StateAccountChange {
  fips: string;
  account: TypedAccount | null;
}

export const stateAccountChange: Approvable<StateAccountChange> = {
  async approved(tx, approver, { fips, account }) {
    await tx.db.delete(stateAccounts).where(eq(stateAccounts.fips, fips));
    if (account) {
      const { accountNumber, ...details } = account;
      const approval = { approvedBy: nameOf(approver), approvedAt: tx.clock.now() };
      await tx.db.insert(stateAccounts).values({ fips, ...details, ...numberColumns(tx, accountNumber), ...approval });
    }
    await raiseObstacles(tx);
    await resolveFinished(tx);
  },
};

import type { ReactNode } from 'react';
import { Tag } from '@/components/tag';
import { counted } from '@/lib/base/counted';
import { formatDollars } from '@/lib/base/money';
import type { DirectoryEntry } from '@/lib/domain/interstate/directory';

export const statePath = (fips: string): string => `/staff/states/${encodeURIComponent(fips)}`;

export function isPayable({ account }: DirectoryEntry): boolean {
  return account !== null && account.returnCode === null;
}

export function waitingWords({ waiting }: DirectoryEntry): string {
  return `${formatDollars(waiting.amount)} in ${counted(waiting.count, 'disbursement')}`;
}

export function Standing({ entry }: { entry: DirectoryEntry }): ReactNode {
  const { account, pendingApprovalId, waiting } = entry;
  return (
    <span className="inline-flex flex-wrap items-center gap-x-3 gap-y-1 max-lg:justify-end">
      {account?.returnCode ? (
        <Tag tone="bad">Returned with {account.returnCode}</Tag>
      ) : account ? (
        <Tag tone="good">Can be paid</Tag>
      ) : (
        <Tag tone={waiting.count > 0 ? 'bad' : 'plain'}>No bank details</Tag>
      )}
      {pendingApprovalId !== null && (
        <a href={`/staff/work/approval/${pendingApprovalId}`} className="link py-0.5">
          Waiting for approval<span className="sr-only">: {entry.name}</span>
        </a>
      )}
    </span>
  );
}

/** Asking for a second person's approval, from a person's pages. */
import type { ReactNode } from 'react';
import { textOf } from '@/components/form/state';
import { Notice } from '@/components/notice';
import { formatDollars } from '@/lib/base/money';
import { may } from '@/lib/domain/access';
import type { Context } from '@/lib/domain/context';
import { approvalsOf, type AskedApproval } from '@/lib/domain/staff/approvals';
import type { Opened } from '@/lib/domain/staff/opening';
import { wordsFrom } from '@/lib/domain/staff/words';
import type { StaffVisit } from '../../_lib/guard';
import { callerIn, personIn } from './person';

export const WAITS = 'waits for a different person to approve it.';

/** Whoever asks for an approval does so for a verified caller, or in the course of research. */
export function askerIn(here: StaffVisit, form: FormData): Promise<Opened> {
  return may(here.actor, 'resolve-work') ? personIn(here, form) : callerIn(here, form);
}

export function mayAsk({ actor }: Opened): boolean {
  return may(actor, 'request-approval') && (actor.serving?.verified === true || may(actor, 'resolve-work'));
}

export function reasonIn(form: FormData): string {
  return wordsFrom(textOf(form, 'reason'), 'Give the reason, for whoever approves this.');
}

const KINDS: Partial<Record<AskedApproval['kind'], string>> = {
  refund: 'A refund',
  correction: 'A correction',
  'stop-or-void': 'A stop or void',
  'direct-deposit': 'A change to direct deposit',
  address: 'A new address',
};

export function approvalWords({ kind, amount, decision }: AskedApproval): string {
  const what = (KINDS[kind] ?? 'A request') + (amount ? ` of ${formatDollars(amount)}` : '');
  return `${what} ${decision ? `was ${decision}` : 'waits for approval'}`;
}

export const approvalPath = ({ id }: AskedApproval): string => `/staff/work/approval/${id}`;

/** So that the next agent does not ask again, and can tell the caller. */
export async function Undecided({
  ctx,
  opened,
  about,
}: {
  ctx: Context;
  opened: Opened;
  about(approval: AskedApproval): boolean;
}): Promise<ReactNode> {
  const waiting = (await approvalsOf(ctx, opened)).filter((each) => !each.decision && about(each));
  return waiting.map((approval) => (
    <Notice
      key={approval.id}
      tone="warn"
      title={
        <a href={approvalPath(approval)} className="underline underline-offset-4">
          {approvalWords(approval)}
        </a>
      }
    />
  ));
}

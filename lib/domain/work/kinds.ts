/** Each kind of work: its queue, who deals with it, and what they should do. */
import { may, type Actor, type Permission } from '../access';
import type { WorkItem, WorkKind } from './items';

export const QUEUES = {
  unidentified: 'Unidentified money',
  duplicates: 'Possible duplicates',
  rejections: "The state's rejections",
  returns: 'Returns and reversals',
  'paying-out': 'Failed deposits and checks',
  approvals: 'Approvals',
  employers: 'New employers',
  requests: "Parents' requests",
  'call-backs': 'Call backs',
  files: 'Files',
  differences: 'Differences',
} as const;

export type Queue = keyof typeof QUEUES;

interface Kind {
  queue: Queue;
  by: Permission;
  title: string;
  advice: string;
}

const kind = (queue: Queue, title: string, advice: string, by: Permission = 'resolve-work'): Kind => ({
  queue,
  title,
  advice,
  by,
});

// prettier-ignore
export const KINDS: Record<WorkKind, Kind> = {
  unidentified:         kind('unidentified', 'Unidentified money', 'Find whose it is, and post it. It keeps the date on which it was collected.'),
  'possible-duplicate': kind('duplicates', 'Possible duplicate', 'Ask the sender whether they meant to pay twice. Post it if they did, and return it if not.'),
  rejected:             kind('rejections', 'Rejected by the state', 'Ask the state what its edit code means. Once the cause is mended, send the money again, to another order if need be.'),
  'state-disagrees':    kind('rejections', 'The state changed its answer', 'Ask the state whether the family was paid exactly once.'),
  'unmatched-return':   kind('returns', 'Return that matches no debit', 'Ask the bank which payment it is for. Until it is applied, it is not in the books.'),
  'unusual-return':     kind('returns', 'Unusual return', 'Ask the bank what it means.'),
  'notice-of-change':   kind('returns', 'Notice of change', 'Ask the bank, and have the account holder correct the account.'),
  'unexpected-debit':   kind('returns', 'Unexpected debit', 'Ask the bank which payment it takes back. Until it is applied, it is not in the books.'),
  'own-entry':          kind('returns', 'Our own entry, sent back to us', 'Ask the bank why it is in this file.'),
  'partial-reversal':   kind('returns', 'Part of a payment went back', 'If the money is still here, say how much of it went back. If it has been posted, settle it with the state.'),
  'card-mismatch':      kind('returns', 'Card charge that does not match', "Look the payment up in the card processor's dashboard."),
  'cards-only':         kind('returns', 'Payer limited to cards', 'A supervisor may lift the limit. Closing this leaves it in place.'),
  'return-rate':        kind('returns', 'Return rate above its threshold', 'Look at the returns report, and agree a plan with the bank.'),
  'future-credit':      kind('returns', 'Credit dated far ahead', 'Ask the bank when the money will arrive.'),
  'failed-deposit':     kind('paying-out', 'Failed deposit', 'The money is held. Reach the parent for a new account, or pay it again by check.'),
  'payee-died':         kind('paying-out', 'A parent is reported to have died', 'Tell the state, which decides who is paid.'),
  'frozen-change':      kind('paying-out', 'Frozen account change', 'Call the parent on the number that the state holds, and find out who asked for the change.'),
  'check-exception':    kind('paying-out', 'Check that does not match', 'Ask the bank for an image of the check, and have it returned if it is not good.'),
  'cannot-disburse':    kind('paying-out', 'Disbursement that cannot be paid', 'Settle it with the state.'),
  'unknown-state':      kind('paying-out', 'State that is not in the directory', "Have the other state's account added to the directory."),
  approval:             kind('approvals', 'Approval', 'Someone other than the person who asked must approve this.', 'approve'),
  'new-employer':       kind('employers', 'New employer', 'Check that they are who they say, using a phone number that you find yourself.'),
  'missing-payment':    kind('requests', 'Missing payment', 'Look for the money, then answer the parent in their language.', 'handle-requests'),
  'missing-check':      kind('requests', 'Missing check', "See whether the check has been cashed. If not, ask for a stop from the parent's page.", 'handle-requests'),
  'follow-up':          kind('requests', 'Follow-up', 'Do what was promised, and say what came of it.', 'handle-requests'),
  'call-back':          kind('call-backs', 'Call back', 'Call the number, and verify the person before you disclose anything.', 'handle-requests'),
  'refused-file':       kind('files', 'Refused file', 'Ask the sender for a corrected file.'),
  'cannot-collect':     kind('files', 'Files cannot be collected', 'Check the folder or the server. This closes by itself once it can be reached.'),
  'file-not-made':      kind('files', 'File that could not be made', "Have the cause mended. The records go in the next day's file."),
  'late-file':          kind('files', 'Late file', 'Close the day, or mend the delivery. This closes by itself once the file has gone.'),
  'unacknowledged-file': kind('files', 'Unacknowledged file', 'Ask the state whether it loaded the file. This closes by itself once every line is answered.'),
  'stalled-queue':      kind('files', 'Jobs are not running', 'Have an operator start a worker, or read its log. This closes by itself once jobs run.'),
  'delivery-in-doubt':  kind('files', 'Delivery in doubt', 'Call the recipient. A file that they have run, or will run, must not be sent again.'),
  difference:           kind('differences', 'Difference in the books', 'Find the cause with the bank, the card processor or the state, and record it.', 'reconcile'),
  'out-of-balance':     kind('differences', 'Books out of balance', 'Have an operator verify the books. This closes by itself on the first night that they agree.', 'reconcile'),
};

/** These cannot wait for someone to look at a queue: they are due today, and are emailed to the operators. */
export const URGENT: readonly WorkKind[] = [
  'late-file',
  'unacknowledged-file',
  'out-of-balance',
  'delivery-in-doubt',
  'refused-file',
  'cannot-collect',
  'file-not-made',
  'card-mismatch',
  'state-disagrees',
];

const ALL = Object.keys(KINDS) as WorkKind[];

export function kindsIn(queue: Queue): WorkKind[] {
  return ALL.filter((each) => KINDS[each].queue === queue);
}

/** Staff see what they may deal with, and auditors see everything. Those who ask for refunds can follow approvals. */
export function kindsSeenBy(actor: Actor): WorkKind[] {
  if (may(actor, 'see-audit')) return ALL;
  return ALL.filter((each) => may(actor, KINDS[each].by) || (each === 'approval' && may(actor, 'resolve-work')));
}

const HELD_UP: Partial<Record<WorkKind, string>> = {
  'delivery-in-doubt': 'holds up a file. Say whether it arrived.',
  'new-employer': 'holds up an employer. Approve or decline it.',
  approval: 'waits for a decision. Approve or decline it.',
};

export function awaitsRefundCheck({ kind, subject }: Pick<WorkItem, 'kind' | 'subject'>): boolean {
  return kind === 'follow-up' && subject.startsWith('refund:');
}

/** Null if saying what was done is enough to close the item. */
export function whyNotClosed(item: Pick<WorkItem, 'kind' | 'subject' | 'lineId'>): string | null {
  if (awaitsRefundCheck(item))
    return "waits for a refund check. Record the check's number on the reconciliation page instead.";
  return item.lineId === null ? (HELD_UP[item.kind] ?? null) : 'holds money. Post it or return it instead.';
}

/** Every way in which a payment or one of its lines can change state. `applyEvent` is the only code that does it. */
import type { ACCOUNTS, notices, paymentLines, payments } from '@/db/schema';

export type Payment = typeof payments.$inferSelect;
export type Line = typeof paymentLines.$inferSelect;
export type Collection = Payment['collection'];
export type Posting = Line['posting'];
export type Account = (typeof ACCOUNTS)[number];
export type NoticeKind = (typeof notices.$inferSelect)['kind'];

/** Do we have the money? `lines` are the events that then reach its lines, and `notice` what the payer is told. */
export interface CollectionRule {
  of: 'payment';
  from: readonly Collection[];
  to: Collection;
  lines?: readonly ('identified' | 'questioned' | 'withdrawn')[];
  notice?: NoticeKind;
}

/** Does the state know of it? `when` narrows the rule to lines that have an order, or that have none. */
export interface PostingRule {
  of: 'line';
  from: readonly Posting[];
  to: Posting;
  when?: 'matched' | 'unmatched';
}

const UNPAID = ['pending', 'unknown', 'submitted'] as const;
/** We have the line's money, and the state does not. */
export const HELD = ['research', 'waiting', 'rejected'] as const;

// prettier-ignore
export const TRANSITIONS = {
  'timed-out':  { of: 'payment', from: ['pending'],  to: 'unknown' },
  answered:     { of: 'payment', from: ['unknown'],  to: 'pending' },
  submitted:    { of: 'payment', from: ['pending'],  to: 'submitted' },
  received:     { of: 'payment', from: UNPAID,       to: 'received',  lines: ['identified', 'questioned'], notice: 'receipt' },
  failed:       { of: 'payment', from: UNPAID,       to: 'failed',    notice: 'failed' },
  cancelled:    { of: 'payment', from: ['pending'],  to: 'cancelled', notice: 'cancelled' },
  abandoned:    { of: 'payment', from: UNPAID,       to: 'cancelled' },
  returned:     { of: 'payment', from: ['received'], to: 'returned',  lines: ['withdrawn'], notice: 'returned' },
  restored:     { of: 'payment', from: ['returned'], to: 'received',  lines: ['identified', 'questioned'], notice: 'restored' },

  identified:   { of: 'line', from: ['expected', 'research', 'withdrawn'], to: 'waiting',  when: 'matched' },
  questioned:   { of: 'line', from: ['expected', 'withdrawn'],             to: 'research', when: 'unmatched' },
  held:         { of: 'line', from: ['waiting'],                           to: 'research', when: 'matched' },
  'given-up':   { of: 'line', from: ['research'],                          to: 'waiting',  when: 'unmatched' },
  sent:         { of: 'line', from: ['waiting'],                           to: 'sent' },
  acknowledged: { of: 'line', from: ['sent', 'rejected'],                  to: 'acknowledged' },
  rejected:     { of: 'line', from: ['sent'],                              to: 'rejected' },
  withdrawn:    { of: 'line', from: [...HELD, 'refunding'],                to: 'withdrawn' },
  recalled:     { of: 'line', from: ['sent', 'acknowledged'],              to: 'recalled' },
  replaced:     { of: 'line', from: [...HELD, 'expected', 'withdrawn', 'recalled'], to: 'replaced' },

  'refund-approved': { of: 'line', from: [...HELD, 'withdrawn'],    to: 'refunding' },
  refunded:          { of: 'line', from: ['refunding'],             to: 'refunded' },
  'refund-failed':   { of: 'line', from: ['refunding', 'refunded'], to: 'research' },
} as const satisfies Record<string, CollectionRule | PostingRule>;

export type PaymentEvent = keyof typeof TRANSITIONS;

/**
 * Where a line's money is in each state, from which every ledger entry follows. An expected line's comes from its
 * payment's cash account, and a replaced line's stays where it was, for the lines that replace it.
 */
export const ACCOUNT_OF = {
  research: 'suspense',
  rejected: 'suspense',
  waiting: 'waiting',
  sent: 'posted',
  acknowledged: 'posted',
  withdrawn: 'recoupment',
  recalled: 'recoupment',
  refunding: 'refunds',
  refunded: 'recoupment',
} as const satisfies Record<Exclude<Posting, 'expected' | 'replaced'>, Account>;

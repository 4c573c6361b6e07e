/** The words that staff see of a call. */
import type { Call } from './record';

/** Why someone called, which the agent gives on closing the call. */
export const CALL_REASONS = {
  'payment-status': 'Where is my payment?',
  'make-payment': 'Make a payment',
  'change-payment': 'Cancel or change a payment',
  bill: 'Bill or balance',
  'returned-payment': 'Returned or failed payment',
  'direct-deposit': 'Direct deposit',
  check: 'Lost or missing check',
  hold: 'Money on hold',
  'sign-in': 'Sign-in or PIN',
  address: 'Address change',
  employer: 'Employer’s question',
  referred: 'Referred to the county',
  other: 'Something else',
} as const;

export type CallReason = keyof typeof CALL_REASONS;

export function isCallReason(text: string): text is CallReason {
  return Object.hasOwn(CALL_REASONS, text);
}

const TOPICS: Record<NonNullable<Call['topic']>, string> = {
  'signing-in': 'Giving their PIN',
  pin: 'Setting a PIN',
  status: 'Hearing their status',
  payment: 'Making a payment',
  'guest-payment': 'Paying without a PIN',
  cancelling: 'Canceling a payment',
  holds: 'Hearing about money on hold',
  'direct-deposit': 'Setting up direct deposit',
  'missing-check': 'Reporting a check',
  employer: 'Asking about an employer’s remittance',
};

export function doingOf({ topic }: Pick<Call, 'topic'>): string {
  return topic ? TOPICS[topic] : 'At the greeting';
}

/** The outcomes of calls that needed no person. */
export const LINE_ALONE: readonly Call['outcome'][] = ['self-served', 'paid'];

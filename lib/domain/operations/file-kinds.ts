/** What staff call each kind of file, and how often it is expected. */
import type { InboundKind } from '@/lib/formats/inbound';
import type { OutboundFile } from '../files/store';

export const OUTBOUND_TITLES: Record<OutboundFile['kind'], string> = {
  posting: 'Posting',
  ach: 'Debits and deposits (ACH)',
  returns: 'Returns',
  unidentified: 'Unidentified money',
  'roster-changes': 'Roster changes',
  'address-changes': 'Address changes',
  checks: 'Checks',
  'disbursement-status': 'Disbursement status',
  enrollments: 'Direct deposit enrollments',
  'new-hires': 'New hires',
  journal: 'Journal',
};

export interface InboundRule {
  title: string;
  due: 'daily' | 'monthly' | 'as-needed';
}

export const INBOUND: Record<InboundKind, InboundRule> = {
  acknowledgement: { title: 'Acknowledgement', due: 'daily' },
  disbursements: { title: 'Disbursement orders', due: 'daily' },
  activity: { title: 'Activity', due: 'daily' },
  nacha: { title: 'Credits and returns (ACH)', due: 'daily' },
  statement: { title: 'Bank statement', due: 'daily' },
  'obligor-bills': { title: "Parents' bills", due: 'monthly' },
  'employer-bills': { title: "Employers' rosters", due: 'monthly' },
  people: { title: 'People', due: 'as-needed' },
  cases: { title: 'Cases', due: 'as-needed' },
  lockbox: { title: 'Lockbox', due: 'as-needed' },
  'paid-checks': { title: 'Paid checks', due: 'as-needed' },
};

export function inboundTitle(kind: string | null): string {
  return kind === null ? 'Not recognized' : (INBOUND[kind as InboundKind]?.title ?? kind);
}

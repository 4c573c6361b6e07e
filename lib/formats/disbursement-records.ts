/** What the files about paying out say, in terms that belong to no file format. */
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import type { Address } from './state-records';

/** The state's order to pay. It has no field for where the money came from, which can be tax information. */
export interface DisbursementRecord {
  line: number;
  /** The state's number for it, which it never uses twice. */
  number: string;
  caseNumber: string;
  orderNumber: string;
  amount: Cents;
  collectedOn: Day | null;
  /** When the state recorded the receipt. */
  recordedOn: Day | null;
  orderedOn: Day;
  /** Only compared with that of the case's payee. */
  payeeSsn: string | null;
  medical: boolean;
  /** For money that goes to another state: its FIPS code of five to seven characters, and its own case number. */
  otherState: { fips: string; caseNumber: string | null } | null;
}

export interface DisbursementStatusRecord {
  number: string;
  caseNumber: string;
  orderNumber: string;
  countyCode: string | null;
  amount: Cents;
  /** What is stopped stays with us to be paid again. What is void is the state's again. */
  status: 'issued' | 'stopped' | 'void';
  reason: 'returned' | 'missing' | 'stale' | null;
  checkNumber: number | null;
  /** Of an ACH entry. */
  trace: string | null;
  on: Day;
}

export interface EnrollmentRecord {
  participantId: string;
  service: 'direct-deposit' | 'autopay';
  enrolled: boolean;
  on: Day;
}

/** A check to print and honor, or one that the bank is no longer to pay. */
export interface CheckRecord {
  /** A `manual` check is a refund that staff have written, and has no address, case or disbursement. */
  action: 'issue' | 'manual' | 'stop' | 'void';
  checkNumber: number;
  issuedOn: Day;
  staleOn: Day;
  amount: Cents;
  payeeName: string;
  address: Address | null;
  caseNumber: string | null;
  disbursementNumber: string | null;
}

export interface PaidCheckRecord {
  line: number;
  checkNumber: number;
  amount: Cents;
  paidOn: Day;
}

/** What the state's files say, in terms that belong to no file format. Identifiers are text; absent values are null. */
import type { Day } from '@/lib/base/day';
import type { Cents } from '@/lib/base/money';
import type { HoldCategory } from '@/lib/base/settings/hold-codes';

interface Located {
  line: number;
}

export interface Address {
  line1: string;
  line2: string;
  city: string;
  state: string;
  zip: string;
}

export interface PersonRecord extends Located {
  participantId: string;
  lastName: string;
  firstName: string;
  middleInitial: string;
  ssn: string | null;
  birthDate: Day | null;
  address: Address;
  /** Ten digits. */
  phone: string | null;
  language: 'en' | 'es';
  protected: boolean;
  debitBlocked: boolean;
}

export interface OrderRecord extends Located {
  caseNumber: string;
  orderNumber: string;
  orderState: string;
  countyCode: string;
  status: 'open' | 'closed';
  program: 'iv-d' | 'non-iv-d';
  payerId: string;
  payeeId: string;
}

export interface Obligation {
  code: string;
  name: string;
  frequencyCode: string;
  frequency: string;
  amount: Cents;
  monthly: Cents;
}

export interface CountyRecord extends Located {
  type: 'county';
  code: string;
  name: string;
  address: Address;
  phone: string | null;
}

/** From the header of a billing file. */
export interface Statement {
  /** The first day of the month billed. */
  month: Day;
  /** When the state made the file. */
  processedOn: Day;
}

export interface BillRecord extends Located, Statement {
  type: 'bill';
  caseNumber: string;
  orderNumber: string;
  payerId: string;
  monthly: Cents;
  /** Negative for a credit. */
  arrears: Cents;
  arrearsAsOf: Day;
  obligations: Obligation[];
}

export interface EmployerRecord extends Located, Statement {
  type: 'employer';
  /** The state's number for the employer. In SETS, the TPN and its location. */
  tpn: string;
  name: string;
  /** Nine digits. */
  fein: string | null;
  address: Address;
}

export interface RosterRecord extends Located, Statement {
  type: 'employee';
  tpn: string;
  caseNumber: string;
  orderNumber: string;
  payerId: string;
  lastName: string;
  firstName: string;
  paysPerMonth: number;
  perPay: Cents;
  monthly: Cents;
}

export interface AcknowledgementRecord extends Located {
  processedOn: Day;
  /** Ten digits. */
  trackingNumber: string;
  confirmation: string;
  receiptNumber: string | null;
  amount: Cents;
  /** The state's edit code when it rejected the line. */
  rejection: string | null;
}

export interface ActivityRecord extends Located {
  reference: string;
  caseNumber: string;
  orderNumber: string;
  date: Day;
  kind: 'receipt' | 'hold' | 'release' | 'adjustment';
  amount: Cents;
  holdCategory: HoldCategory | null;
  expectedRelease: Day | null;
  /** Another row's reference, or the state's receipt number for one of our lines. */
  refersTo: string | null;
}

export type PaymentMethod = 'ach' | 'visa' | 'mastercard' | 'other-card' | 'check' | 'money-order' | 'cash';
export type PaymentSource = 'parent' | 'employer' | 'other-state' | 'other-state-offset' | 'other';

/**
 * One line of one payment, as the state is told of it. An unidentified line has only what its sender claimed. Stored
 * files are read back as these too, so a new property must allow null: see "Adding a field" in docs/state-files.md.
 */
export interface PostingRecord {
  trackingNumber: string;
  confirmation: string;
  orderState: string | null;
  countyCode: string | null;
  caseNumber: string | null;
  orderNumber: string | null;
  payerId: string | null;
  payerSsn: string | null;
  payeeId: string | null;
  /** Who sent the money. */
  senderName: string;
  fein: string | null;
  tpn: string | null;
  collectedOn: Day;
  method: PaymentMethod;
  source: PaymentSource;
  /** A check's number. */
  instrumentNumber: string | null;
  amount: Cents;
  /** The whole payment, without the fee. */
  paymentTotal: Cents;
  /** What another state kept of this line before sending the rest. */
  costRecovery: Cents;
  unidentified: boolean;
  medical: boolean;
  terminated: boolean;
  lumpSum: boolean;
  noPay: boolean;
}

/** A posted line whose money has gone back. */
export interface ReturnRecord {
  trackingNumber: string;
  /** Null when the state has not acknowledged the line. */
  receiptNumber: string | null;
  confirmation: string;
  caseNumber: string | null;
  orderNumber: string | null;
  amount: Cents;
  /** A Nacha return code, or CHARGEBACK, REFUND, REVERSAL or MISAPPLIED. */
  reasonCode: string;
  reason: string;
  postedOn: Day;
  returnedOn: Day;
}

/** Money that is still unidentified at the end of a month. */
export interface UnidentifiedRecord {
  trackingNumber: string;
  confirmation: string;
  collectedOn: Day;
  amount: Cents;
  source: PaymentSource;
  /** As the sender gave it, which may be no case number at all. */
  caseNumber: string | null;
}

/** Something that an employer has said of its roster. A request to merge TPNs names no employee. */
export interface RosterChangeRecord {
  id: number;
  change: string;
  fein: string;
  employerName: string;
  tpn: string | null;
  caseNumber: string | null;
  orderNumber: string | null;
  payerId: string | null;
  effectiveOn: Day;
  amount: Cents | null;
  otherTpn: string | null;
  note: string | null;
}

/** Every format has room for a street or an apartment of this length. */
export const LONGEST_ADDRESS_LINE = 30;

export interface AddressChangeRecord {
  participantId: string;
  changedOn: Day;
  lastName: string;
  firstName: string;
  middleInitial: string;
  ssn: string | null;
  address: Address;
}

export interface NewHireRecord {
  ssn: string;
  firstName: string;
  middleName: string;
  lastName: string;
  address: Address;
  birthDate: Day | null;
  hiredOn: Day;
  stateOfHire: string | null;
  fein: string;
  employerName: string;
  employerLine1: string;
  employerLine2: string;
  employerCity: string;
  employerState: string;
  employerZip: string;
}

export interface StateFileOptions {
  businessDate: Day;
  encoding: 'ascii' | 'ebcdic';
  /** One letter that tells the state which unit sent the file. */
  source: string;
  postingFileId: string;
}

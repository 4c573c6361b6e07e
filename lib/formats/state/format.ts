/** All that the product knows of a state's file format. docs/state-files.md shows how to add one. */
import type { Day } from '@/lib/base/day';
import type { HoldCategory } from '@/lib/base/settings/hold-codes';
import type {
  DisbursementRecord,
  DisbursementStatusRecord,
  EnrollmentRecord,
} from '@/lib/formats/disbursement-records';
import type { FileReport, Reading, Source } from '@/lib/formats/reading';
import type * as records from '@/lib/formats/state-records';
import type { Identifiers } from './identifiers';

/** The records of each kind of file that goes to the state. */
export interface Sent {
  posting: records.PostingRecord;
  returns: records.ReturnRecord;
  unidentified: records.UnidentifiedRecord;
  'roster-changes': records.RosterChangeRecord;
  'address-changes': records.AddressChangeRecord;
  'disbursement-status': DisbursementStatusRecord;
  enrollments: EnrollmentRecord;
  'new-hires': records.NewHireRecord;
}

/** The records of each kind of file that comes from the state. */
export interface Received {
  people: records.PersonRecord;
  cases: records.OrderRecord;
  'obligor-bills': records.CountyRecord | records.BillRecord;
  'employer-bills': records.EmployerRecord | records.RosterRecord;
  acknowledgement: records.AcknowledgementRecord;
  activity: records.ActivityRecord;
  disbursements: DisbursementRecord;
}

export interface ReadOptions {
  /** Those of the format that we send, whichever is being read: what comes in must be able to go back out. */
  identifiers: Identifiers;
  holdCodes: Readonly<Record<string, HoldCategory>>;
}

export interface WriteOptions extends records.StateFileOptions {
  /** No other file of ours has this number. */
  fileNumber: number;
  /** The two digits of our own state's FIPS code. */
  stateFips: string;
}

export type Reader<Item> = (source: Source, options: ReadOptions) => Reading<Item>;

export interface Writer<Item> {
  extension: string;
  write(batches: AsyncIterable<Item[]>, options: WriteOptions): AsyncIterable<Uint8Array>;
}

export interface DatedReport extends FileReport {
  businessDate: Day | null;
}

export interface StateFormat {
  identifiers: Identifiers;
  writers: { [Kind in keyof Sent]: Writer<Sent[Kind]> };
  /** Reads a posting file as the state would, for `opensdu verify`. */
  readPosting(source: Source): Reading<records.PostingRecord, DatedReport>;
  /** Looks only at how a file begins, and names no kind that `readers` lacks. */
  identify(source: Source): Promise<keyof Received | null>;
  readers: { [Kind in keyof Received]?: Reader<Received[Kind]> };
}

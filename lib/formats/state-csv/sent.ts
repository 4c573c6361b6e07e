/** The tables that go to the state beside the posting file. */
import type { Reading, Source } from '@/lib/formats/reading';
import type { AddressChangeRecord } from '@/lib/formats/state-records';
import type { DatedReport } from '@/lib/formats/state/format';
import { addressFields, addressOf, birthDate, count, date, flag, money, optional, verbatim } from './columns';
import { paymentSource } from './posting';
import { readTable, table } from './table';

export const returns = table({
  kind: 'returns',
  summed: true,
  rows: {
    return: {
      trackingNumber: ['tracking_number', verbatim],
      receiptNumber: ['receipt_number', optional(verbatim)],
      confirmation: ['confirmation', verbatim],
      caseNumber: ['case_number', optional(verbatim)],
      orderNumber: ['order_number', optional(verbatim)],
      amount: ['amount', money],
      reasonCode: ['reason_code', verbatim],
      reason: ['reason', verbatim],
      postedOn: ['posted_date', date],
      returnedOn: ['returned_date', date],
    },
  },
});

export const unidentified = table({
  kind: 'unidentified',
  dated: true,
  summed: true,
  rows: {
    unidentified: {
      trackingNumber: ['tracking_number', verbatim],
      confirmation: ['confirmation', verbatim],
      collectedOn: ['collection_date', date],
      amount: ['amount', money],
      source: ['source', paymentSource],
      caseNumber: ['case_number', optional(verbatim)],
    },
  },
});

/** Its amounts are not money that has moved, so they have no sum. */
export const rosterChanges = table({
  kind: 'roster-changes',
  summed: false,
  rows: {
    change: {
      change: ['record', verbatim],
      id: ['change_id', count],
      fein: ['fein', verbatim],
      employerName: ['employer_name', verbatim],
      tpn: ['tpn', optional(verbatim)],
      caseNumber: ['case_number', optional(verbatim)],
      orderNumber: ['order_number', optional(verbatim)],
      payerId: ['participant_id', optional(verbatim)],
      effectiveOn: ['effective_date', date],
      amount: ['amount', optional(money)],
      otherTpn: ['other_tpn', optional(verbatim)],
      note: ['note', optional(verbatim)],
    },
  },
});

export const addressChanges = table({
  kind: 'address-changes',
  dated: true,
  summed: false,
  rows: {
    address: {
      participantId: ['participant_id', verbatim],
      changedOn: ['change_date', date],
      lastName: ['last_name', verbatim],
      firstName: ['first_name', verbatim],
      middleInitial: ['middle_initial', verbatim],
      ssn: ['ssn', optional(verbatim)],
      ...addressFields,
    },
  },
});

/** Reads the file as the state would. */
export function readAddressChanges(source: Source): Reading<AddressChangeRecord, DatedReport> {
  return readTable(source, addressChanges, (file) => ({
    row(row) {
      file.count(row.line);
      return { ...row, address: addressOf(row) };
    },
  }));
}

export const disbursementStatus = table({
  kind: 'disbursement-status',
  dated: true,
  summed: true,
  rows: {
    status: {
      number: ['disbursement_number', verbatim],
      caseNumber: ['case_number', verbatim],
      orderNumber: ['order_number', verbatim],
      countyCode: ['county_code', optional(verbatim)],
      amount: ['amount', money],
      status: ['status', verbatim],
      reason: ['reason', optional(verbatim)],
      checkNumber: ['check_number', optional(count)],
      trace: ['trace_number', optional(verbatim)],
      on: ['status_date', date],
    },
  },
});

export const enrollments = table({
  kind: 'enrollments',
  dated: true,
  summed: false,
  rows: {
    enrollment: {
      participantId: ['participant_id', verbatim],
      service: ['service', verbatim],
      enrolled: ['enrolled', flag],
    },
  },
});

export const newHires = table({
  kind: 'new-hires',
  dated: true,
  summed: false,
  rows: {
    hire: {
      ssn: ['ssn', verbatim],
      firstName: ['first_name', verbatim],
      middleName: ['middle_name', verbatim],
      lastName: ['last_name', verbatim],
      ...addressFields,
      birthDate: ['birth_date', birthDate],
      hiredOn: ['hire_date', date],
      stateOfHire: ['state_of_hire', optional(verbatim)],
      fein: ['fein', verbatim],
      employerName: ['employer_name', verbatim],
      employerLine1: ['employer_address_1', verbatim],
      employerLine2: ['employer_address_2', verbatim],
      employerCity: ['employer_city', verbatim],
      employerState: ['employer_state', verbatim],
      employerZip: ['employer_zip', verbatim],
    },
  },
});

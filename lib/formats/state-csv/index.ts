/** Our own format, for a state that does not run SETS. */
import { countNamed, headerCandidates } from '@/lib/formats/csv/header';
import type { Source } from '@/lib/formats/reading';
import type { Received, StateFormat, Writer } from '@/lib/formats/state/format';
import type { Identifiers } from '@/lib/formats/state/identifiers';
import { acknowledgement, readAcknowledgement } from './acknowledgement';
import { ACTIVITY_HEADINGS, readActivity } from './activity';
import { employerBills, obligorBills, readEmployerBills, readObligorBills } from './bills';
import { CASES_HEADINGS, readCases } from './cases';
import { disbursements, readDisbursements } from './disbursements';
import { PEOPLE_HEADINGS, readPeople } from './people';
import { posting, readPosting } from './posting';
import {
  addressChanges,
  disbursementStatus,
  enrollments,
  newHires,
  returns,
  rosterChanges,
  unidentified,
} from './sent';
import { ownHeadings, writeTable, type RowOf, type Table } from './table';

const identifiers: Identifiers = {
  caseNumber: { lettersAndDigits: 20 },
  orderNumber: { lettersAndDigits: 20 },
  participantId: { lettersAndDigits: 20 },
  tpn: { lettersAndDigits: 20 },
  disbursementNumber: { lettersAndDigits: 20 },
};

function writer<Rows extends Table['rows'], Item>(
  table: Table<Rows>,
  rowOf: (item: Item) => NoInfer<RowOf<Rows>>,
): Writer<Item> {
  return { extension: 'csv', write: (batches, { businessDate }) => writeTable(table, batches, rowOf, businessDate) };
}

const LISTS = { people: PEOPLE_HEADINGS, cases: CASES_HEADINGS, activity: ACTIVITY_HEADINGS };
const TABLES = {
  'obligor-bills': ownHeadings(obligorBills(identifiers)),
  'employer-bills': ownHeadings(employerBills(identifiers)),
  acknowledgement: ownHeadings(acknowledgement),
  disbursements: ownHeadings(disbursements(identifiers)),
};

/** The kinds share headings, so a file is of the kind whose headings it has the most of, if that is over half. */
async function identify(source: Source): Promise<keyof Received | null> {
  let best: { kind: keyof Received | null; share: number } = { kind: null, share: 0.5 };
  for (const row of await headerCandidates(source)) {
    // A payroll file may have half of a roster's headings, but it has no `record`.
    const kinds = countNamed(row, ['record']) > 0 ? { ...LISTS, ...TABLES } : LISTS;
    for (const [kind, headings] of Object.entries(kinds)) {
      const share = countNamed(row, headings) / headings.length;
      if (share > best.share) best = { kind: kind as keyof Received, share };
    }
  }
  return best.kind;
}

export const csv: StateFormat = {
  identifiers,
  writers: {
    posting: writer(posting, (line) => ({ record: 'payment', ...line })),
    returns: writer(returns, (line) => ({ record: 'return', ...line })),
    unidentified: writer(unidentified, (line) => ({ record: 'unidentified', ...line })),
    'roster-changes': writer(rosterChanges, (change) => ({ record: 'change', ...change })),
    'address-changes': writer(addressChanges, (change) => ({ record: 'address', ...change, ...change.address })),
    'disbursement-status': writer(disbursementStatus, (status) => ({ record: 'status', ...status })),
    enrollments: writer(enrollments, (enrollment) => ({ record: 'enrollment', ...enrollment })),
    'new-hires': writer(newHires, (hire) => ({ record: 'hire', ...hire, ...hire.address })),
  },
  readPosting,
  identify,
  readers: {
    people: readPeople,
    cases: readCases,
    activity: readActivity,
    'obligor-bills': readObligorBills,
    'employer-bills': readEmployerBills,
    acknowledgement: readAcknowledgement,
    disbursements: readDisbursements,
  },
};

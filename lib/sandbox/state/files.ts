/** The files that the simulated state sends, written with the same layouts that read them. */
import type { Day } from '@/lib/base/day';
import { sum, toDecimal } from '@/lib/base/money';
import { formatCsv } from '@/lib/formats/csv/write';
import { encodeRecords } from '@/lib/formats/fixed-width/framing';
import { formatRecord } from '@/lib/formats/fixed-width/record';
import * as acknowledgement from '@/lib/formats/sets/acknowledgement-layout';
import * as employerBills from '@/lib/formats/sets/employer-bills-layout';
import * as obligorBills from '@/lib/formats/sets/obligor-bills-layout';
import { CASES_HEADINGS } from '@/lib/formats/state-csv/cases';
import { PEOPLE_HEADINGS } from '@/lib/formats/state-csv/people';
import type {
  AcknowledgementRecord,
  ActivityRecord,
  BillRecord,
  CountyRecord,
  EmployerRecord,
  OrderRecord,
  PersonRecord,
  RosterRecord,
  Statement,
} from '@/lib/formats/state-records';

/** A record less what its place in a file, or the file's header, supplies. */
type Bare<Item> = Omit<Item, 'line' | 'type' | keyof Statement | 'arrearsAsOf'>;
type Jurisdiction = Pick<OrderRecord, 'countyCode' | 'orderState'>;

export type StatePerson = Bare<PersonRecord>;
export type StateOrder = Bare<OrderRecord>;
export type StateCounty = Bare<CountyRecord>;
export type StateBill = Bare<BillRecord> & Jurisdiction & { payer: StatePerson };
export type StateEmployee = Omit<Bare<RosterRecord>, 'tpn'> & Jurisdiction & { ssn: string | null };
export type StateEmployer = Bare<EmployerRecord> & { employees: readonly StateEmployee[] };
export type StateReceipt = Bare<AcknowledgementRecord>;
export type StateActivity = Omit<Bare<ActivityRecord>, 'holdCategory'> & Record<'source' | 'holdCode', string | null>;

const HELP_LINE = '8005550100';
const COUPONS_A_MONTH = 4;

const yesNo = (value: boolean): string => (value ? 'Y' : 'N');
const monthlyTotal = (lines: readonly Pick<BillRecord, 'monthly'>[]): BillRecord['monthly'] =>
  sum(lines.map((line) => line.monthly));

export function peopleFile(people: readonly StatePerson[]): Buffer {
  const rows = people.map(({ address, ...person }) => [
    person.participantId,
    person.lastName,
    person.firstName,
    person.middleInitial,
    person.ssn,
    person.birthDate,
    address.line1,
    address.line2,
    address.city,
    address.state,
    address.zip,
    person.phone,
    person.language,
    yesNo(person.protected),
    yesNo(person.debitBlocked),
  ]);
  return Buffer.from(formatCsv([PEOPLE_HEADINGS, ...rows]));
}

export function casesFile(orders: readonly StateOrder[]): Buffer {
  const rows = orders.map((order) => [
    order.caseNumber,
    order.orderNumber,
    order.orderState,
    order.countyCode,
    order.status,
    order.program,
    order.payerId,
    order.payeeId,
  ]);
  return Buffer.from(formatCsv([CASES_HEADINGS, ...rows]));
}

export function activityFile(activity: readonly StateActivity[]): Buffer {
  const headings = 'reference case_number order_number date kind amount source hold_code expected_release refers_to';
  const rows = activity.map((row) => [
    row.reference,
    row.caseNumber,
    row.orderNumber,
    row.date,
    row.kind,
    toDecimal(row.amount),
    row.source,
    row.holdCode,
    row.expectedRelease,
    row.refersTo,
  ]);
  return Buffer.from(formatCsv([headings.split(' '), ...rows]));
}

export function obligorBillsFile(
  statement: Statement & { arrearsAsOf: Day },
  counties: readonly StateCounty[],
  bills: readonly StateBill[],
): Buffer {
  const stray = bills.find((bill) => !counties.some((county) => county.code === bill.countyCode));
  if (stray) throw new RangeError(`County ${stray.countyCode} has a bill but is not among the counties`);

  const body = counties.flatMap((county) => {
    const own = bills.filter((bill) => bill.countyCode === county.code);
    const subtotals = { bills: own.length, billed: monthlyTotal(own) };
    return [
      formatRecord(obligorBills.county, { ...county, ...county.address, apartment: '', ...subtotals }),
      ...own.map(({ payer, ...bill }) =>
        formatRecord(obligorBills.bill, {
          ...payer,
          ...payer.address,
          ...bill,
          billingCounty: county.code,
          coupons: COUPONS_A_MONTH,
        }),
      ),
    ];
  });
  const control = {
    ...statement,
    statementOn: statement.month,
    fileName: 'OBLIGOR BILLING',
    phone: HELP_LINE,
    bills: bills.length,
    billed: monthlyTotal(bills),
  };
  return encodeRecords(
    [formatRecord(obligorBills.header, control), ...body, formatRecord(obligorBills.trailer, control)],
    'ascii',
  );
}

export function employerBillsFile(statement: Statement, employers: readonly StateEmployer[]): Buffer {
  const body = employers.flatMap(({ tpn, name, fein, address, employees }) => [
    formatRecord(employerBills.employer, {
      tpn,
      name,
      fein: fein ?? '',
      ...address,
      apartment: '',
      billed: monthlyTotal(employees),
    }),
    ...employees.map((line) => formatRecord(employerBills.employee, { ...line, tpn, billingCounty: line.countyCode })),
  ]);
  const lines = employers.flatMap((employer) => employer.employees);
  const control = {
    ...statement,
    statementOn: statement.month,
    phone: HELP_LINE,
    lines: lines.length,
    employers: employers.length,
    payers: lines.length,
    billed: monthlyTotal(lines),
  };
  return encodeRecords(
    [formatRecord(employerBills.header, control), ...body, formatRecord(employerBills.trailer, control)],
    'ascii',
  );
}

export function acknowledgementFile(processedOn: Day, lines: readonly StateReceipt[]): Buffer {
  const { header, detail, trailer, ACCEPTED } = acknowledgement;
  const key = { processedOn, sequence: 1 };
  const records = [
    formatRecord(header, { ...key, fileId: 'POSTING RECEIPTS' }),
    ...lines.map((line) => formatRecord(detail, { ...line, ...key, editCode: line.rejection ?? ACCEPTED })),
    formatRecord(trailer, { ...key, details: lines.length }),
  ];
  return encodeRecords(records, 'ascii');
}

/** The files that the fictional state, its bank and its employers send. The large ones are written a piece at a time. */
import { addDays, startOfMonth, type Day } from '@/lib/base/day';
import { cents, sum, toDecimal, ZERO, type Cents } from '@/lib/base/money';
import { policySchema } from '@/lib/base/settings/policy';
import { CHECK_PAID } from '@/lib/formats/bai2/read';
import { writeBai2 } from '@/lib/formats/bai2/write';
import { formatCsv } from '@/lib/formats/csv/write';
import { dedName, writeDed } from '@/lib/formats/ded/ded';
import { encodeRecords } from '@/lib/formats/fixed-width/framing';
import { formatRecord } from '@/lib/formats/fixed-width/record';
import { writeNacha } from '@/lib/formats/nacha/write';
import { writeDisbursements } from '@/lib/formats/sets/disbursements';
import * as bills from '@/lib/formats/sets/obligor-bills-layout';
import { bankFileHeader } from '@/lib/sandbox/bank/nacha-file';
import { TEST_ROUTING_NUMBER } from '@/lib/sandbox/bank/test-accounts';
import { activityFile, casesFile, employerBillsFile, peopleFile } from '@/lib/sandbox/state/files';
import { COUNTIES, numbersIn, order, payee, payer, person, piecesOf, TODAY, type Employer, type Range } from './world';

export type Content = Uint8Array | string | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const PIECE = 5000;
const { bank } = policySchema.parse({});
const STATEMENT = { month: startOfMonth(TODAY), processedOn: addDays(startOfMonth(TODAY), -10) };

const each = <Item>(range: Range, make: (n: number) => Item): Item[] => Array.from(numbersIn(range), make);

function* csvInPieces<Item>(count: number, make: (n: number) => Item, write: (items: Item[]) => Buffer) {
  const header = write([]);
  yield header;
  for (const piece of piecesOf({ from: 0, to: count }, PIECE)) yield write(each(piece, make)).subarray(header.length);
}

export const people = (cases: number): Content => csvInPieces(2 * cases, person, peopleFile);
export const orders = (cases: number): Content => csvInPieces(cases, order, casesFile);

export function* obligorBills(cases: number): Generator<Uint8Array> {
  const billed = (numbers: number[]): Cents => sum(numbers.map((n) => order(n).monthly));
  const all = [...numbersIn({ from: 0, to: cases })];
  const control = {
    ...STATEMENT,
    arrearsAsOf: STATEMENT.processedOn,
    statementOn: STATEMENT.month,
    fileName: 'OBLIGOR BILLING',
    phone: '8005550100',
    bills: cases,
    billed: billed(all),
  };
  yield encodeRecords([formatRecord(bills.header, control)], 'ascii');
  for (const [index, county] of COUNTIES.entries()) {
    const own = all.filter((n) => n % COUNTIES.length === index);
    const head = { ...county, ...county.address, apartment: '', bills: own.length, billed: billed(own) };
    yield encodeRecords([formatRecord(bills.county, head), ...own.map(bill)], 'ascii');
  }
  yield encodeRecords([formatRecord(bills.trailer, control)], 'ascii');
}

function bill(n: number): string {
  const [who, what] = [payer(n), order(n)];
  const item = (code: string, name: string, amount: Cents) => {
    return { code, name, frequencyCode: 'MO', frequency: 'MONTHLY', amount, monthly: amount };
  };
  const medical = cents(3000);
  return formatRecord(bills.bill, {
    ...who,
    ...who.address,
    ...what,
    arrears: n % 3 === 0 ? cents(3 * what.monthly) : ZERO,
    obligations: [item('CHSP', 'CHILD SUPPORT', cents(what.monthly - medical)), item('MEDS', 'CASH MEDICAL', medical)],
    billingCounty: what.countyCode,
    coupons: 4,
  });
}

export function rosters(employers: Employer[]): Content {
  const employee = (n: number) => ({ ...payer(n), ...order(n), paysPerMonth: 1, perPay: order(n).monthly });
  return employerBillsFile(
    STATEMENT,
    employers.map((employer) => ({ ...employer, employees: each(employer.cases, employee) })),
  );
}

/** A CCD+ credit for every employee. One in a thousand names a case that does not exist. */
export function credits(employers: Employer[], date: Day, payDate: Day = date): Content {
  let traces = 0;
  function* entries({ cases }: Employer) {
    for (const n of numbersIn(cases)) {
      const [{ ssn, lastName, firstName }, { caseNumber, monthly: amount }] = [payer(n), order(n)];
      const caseId = n % 1000 === 999 ? caseNumber.replace('7', '8') : caseNumber;
      const flags = { medical: false, terminated: false, fips: null };
      const name = dedName(lastName, firstName);
      yield {
        direction: 'credit' as const,
        accountType: 'checking' as const,
        prenote: false,
        routingNumber: bank.routingNumber,
        accountNumber: bank.receivingAccount,
        amount,
        idNumber: '',
        name: bank.companyName,
        trace: TEST_ROUTING_NUMBER.slice(0, 8) + String(++traces).padStart(7, '0'),
        remittance: writeDed({ application: 'CS', caseId, payDate, amount, ssn, name, ...flags }),
      };
    }
  }
  const batch = { secCode: 'CCD', description: 'CHILD SUPP', direction: 'credit', effectiveOn: date } as const;
  return writeNacha(
    bankFileHeader(bank, date),
    employers.map((employer) => ({
      ...batch,
      companyName: employer.name.slice(0, 16),
      companyId: `1${employer.fein}`,
      originatingBank: TEST_ROUTING_NUMBER,
      entries: entries(employer),
    })),
  );
}

export function payroll({ cases }: Employer, payDate: Day): Content {
  const row = (n: number): string[] => {
    const [{ ssn, lastName, firstName }, { caseNumber, monthly }] = [payer(n), order(n)];
    return [caseNumber, ssn, lastName, firstName, payDate, toDecimal(monthly), 'N', 'N'];
  };
  const headings = 'case_number ssn last_name first_name pay_date amount medical terminated'.split(' ');
  return formatCsv([headings, ...each(cases, row)]);
}

export function lockbox(cases: Range): Content {
  const row = (n: number) => {
    const [{ ssn, lastName, firstName }, { caseNumber, monthly }] = [payer(n), order(n)];
    const [amount, sender] = [toDecimal(monthly), `${firstName} ${lastName}`];
    return [
      'line',
      'LOCKBOX',
      `L${n}`,
      TODAY,
      'check',
      `${n}`,
      'parent',
      sender,
      amount,
      caseNumber,
      ssn,
      amount,
      '',
      '',
    ];
  };
  const headings =
    'record office reference received_date method check_number source sender_name payment_amount case_number ssn amount line_count total_amount';
  const amounts = each(cases, (n) => order(n).monthly);
  const total = ['total', ...Array<string>(11).fill(''), String(amounts.length), toDecimal(sum(amounts))];
  return formatCsv([headings.split(' '), ...each(cases, row), total]);
}

export function activity(cases: Range): Content {
  const blank = { holdCode: null, expectedRelease: null, refersTo: null };
  const receipt = { ...blank, date: TODAY, kind: 'receipt', source: 'CSEA' } as const;
  return activityFile(each(cases, (n) => ({ ...order(n), ...receipt, reference: `R${n}`, amount: order(n).monthly })));
}

export function disbursements(cases: Range): Content {
  const dates = { orderedOn: TODAY, collectedOn: TODAY, recordedOn: TODAY };
  return writeDisbursements(
    TODAY,
    each(cases, (n) => ({
      ...order(n),
      ...dates,
      number: String(100_000_000 + n),
      amount: order(n).monthly,
      payeeSsn: payee(n).ssn,
      medical: false,
      otherState: null,
    })),
  );
}

export interface Check {
  number: string;
  amount: Cents;
}

export function paidChecks(checks: Check[], date: Day): Content {
  const rows = checks.map(({ number, amount }) => [number, toDecimal(amount), date]);
  return formatCsv([['check_number', 'amount', 'paid_date'], ...rows]);
}

export function statement(checks: Check[], date: Day): Content {
  const paid = { typeCode: CHECK_PAID, bankReference: '', text: 'CHECK PAID' };
  return writeBai2({
    routingNumber: bank.routingNumber,
    accountNumber: bank.receivingAccount,
    date,
    opening: sum(checks.map(({ amount }) => amount)),
    transactions: checks.map(({ number, amount }) => ({ ...paid, customerReference: number, amount: cents(-amount) })),
  });
}

/** The month's bills of parents, and rosters of employers. */
import { startOfMonth, type Day } from '@/lib/base/day';
import { requiredText } from '@/lib/formats/csv/cells';
import { recentDate } from '@/lib/formats/csv/date-cells';
import { countyCode, fein, phone } from '@/lib/formats/csv/identifier-cells';
import type { Reading, Source } from '@/lib/formats/reading';
import type { BillRecord, Statement } from '@/lib/formats/state-records';
import type { ReadOptions, Received } from '@/lib/formats/state/format';
import type { Identifiers } from '@/lib/formats/state/identifiers';
import { Fault } from '@/lib/formats/text/fault';
import { addressFields, addressOf, count, date, identifier, money, plain, signedMoney, text } from './columns';
import { onlyOnce } from './first-mention';
import { readTable, table } from './table';

/** YYYY-MM, or any day of that month. */
const month = plain<Day>({
  read(written) {
    const day = recentDate.read(/^\d{4}-\d\d$/.test(written) ? `${written}-01` : written);
    return day instanceof Fault ? day : startOfMonth(day);
  },
});

const statement = { month: ['month', month], processedOn: ['processed_date', date] } as const;
const ADDRESS_HEADINGS = Object.values(addressFields).map(([heading]) => heading);

function orderFields(shapes: Identifiers) {
  return {
    caseNumber: ['case_number', identifier(shapes.caseNumber)],
    orderNumber: ['order_number', identifier(shapes.orderNumber)],
    payerId: ['payer_id', identifier(shapes.participantId)],
  } as const;
}

const obligation = {
  code: ['obligation_code', text(20)],
  name: ['obligation_name', text(100)],
  frequencyCode: ['frequency_code', text(20)],
  frequency: ['frequency', text(100)],
  amount: ['obligation_amount', money],
  monthly: ['obligation_monthly', money],
} as const;

const county = {
  code: ['county_code', plain(countyCode)],
  name: ['county_name', plain(requiredText("the county's name", 100))],
  ...addressFields,
  phone: ['phone', plain(phone)],
} as const;

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- The type is the table itself.
export function obligorBills(shapes: Identifiers) {
  return table({
    kind: 'obligor-bills',
    summed: true,
    dispensable: [...Object.values(obligation), ...Object.values(county)].map(([heading]) => heading),
    rows: {
      bill: {
        ...statement,
        ...orderFields(shapes),
        monthly: ['amount', money],
        arrears: ['arrears', signedMoney],
        arrearsAsOf: ['arrears_date', date],
      },
      obligation,
      county,
    },
  });
}

export function readObligorBills(source: Source, { identifiers }: ReadOptions): Reading<Received['obligor-bills']> {
  return readTable(source, obligorBills(identifiers), (file) => {
    const countyOnce = onlyOnce(file, 'county_code', 'county');
    const orderOnce = onlyOnce(file, 'order_number', 'order');
    // A bill is held until the next, since its obligations follow it.
    let open: BillRecord | null = null;
    return {
      row(row): Received['obligor-bills'] | null {
        if (row.record === 'county') {
          const { line, code, name, phone } = row;
          countyOnce(code, line);
          return { type: 'county', line, code, name, phone, address: addressOf(row) };
        }
        if (row.record === 'obligation') {
          const { record, line, ...values } = row;
          if (open) open.obligations.push(values);
          else if (file.problems.errors() === 0)
            file.problems.error(line, 'record', 'Put an obligation below its bill.');
          return null;
        }
        const { record, ...bill } = row;
        file.count(bill.line, bill.monthly);
        orderOnce(`${bill.caseNumber} ${bill.orderNumber} ${bill.month}`, bill.line);
        const finished = open;
        open = { type: 'bill', ...bill, obligations: [] };
        return finished;
      },
      last: () => open,
    };
  });
}

const MOST_PAYS_A_MONTH = 31;

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- The type is the table itself.
export function employerBills(shapes: Identifiers) {
  const tpn = ['tpn', identifier(shapes.tpn)] as const;
  return table({
    kind: 'employer-bills',
    summed: true,
    dispensable: ADDRESS_HEADINGS,
    rows: {
      employer: {
        ...statement,
        tpn,
        name: ['employer_name', plain(requiredText("the employer's name", 100))],
        fein: ['fein', plain(fein)],
        ...addressFields,
      },
      employee: {
        tpn,
        ...orderFields(shapes),
        lastName: ['last_name', plain(requiredText('a last name', 100))],
        firstName: ['first_name', text(100)],
        paysPerMonth: ['pays_per_month', count],
        perPay: ['per_pay', money],
        monthly: ['amount', money],
      },
    },
  });
}

export function readEmployerBills(source: Source, { identifiers }: ReadOptions): Reading<Received['employer-bills']> {
  return readTable(source, employerBills(identifiers), (file) => {
    const { problems } = file;
    const employerOnce = onlyOnce(file, 'tpn', 'employer');
    const orderOnce = onlyOnce(file, 'order_number', "employer's order");
    const statements = new Map<string, Statement>();
    return {
      row(row): Received['employer-bills'] | null {
        const { line, tpn } = row;
        if (row.record === 'employer') {
          const { month, processedOn, name, fein } = row;
          employerOnce(tpn, line);
          statements.set(tpn, { month, processedOn });
          return { type: 'employer', line, month, processedOn, tpn, name, fein, address: addressOf(row) };
        }
        const { record, ...employee } = row;
        const theirs = statements.get(tpn);
        file.count(line, employee.monthly);
        orderOnce(`${tpn} ${employee.caseNumber} ${employee.orderNumber}`, line);
        if (!theirs && problems.errors() === 0)
          problems.error(line, 'tpn', 'No employer row above has this TPN. Add one.');
        if (employee.paysPerMonth > MOST_PAYS_A_MONTH) {
          problems.error(line, 'pays_per_month', `A month has at most ${MOST_PAYS_A_MONTH} pay days. Correct it.`);
        }
        return theirs ? { type: 'employee', ...theirs, ...employee } : null;
      },
    };
  });
}

import { expect, it } from 'vitest';
import { day } from '@/lib/base/day';
import { cents } from '@/lib/base/money';
import { readAcknowledgement } from '@/lib/formats/sets/acknowledgement';
import { readEmployerBills } from '@/lib/formats/sets/employer-bills';
import { readObligorBills } from '@/lib/formats/sets/obligor-bills';
import { readCases } from '@/lib/formats/state-csv/cases';
import { readPeople } from '@/lib/formats/state-csv/people';
import { fixture, readWith } from '@/test/support/state-files';
import { acknowledgementFile, casesFile, employerBillsFile, obligorBillsFile, peopleFile } from './files';

const statement = { month: day('2026-12-01'), processedOn: day('2026-11-20'), arrearsAsOf: day('2026-11-20') };
const people = (await readWith(readPeople, fixture('state/people.csv'))).items;
const orders = (await readWith(readCases, fixture('state/cases.csv'))).items;

it('writes the sample people and cases byte for byte', () => {
  expect(peopleFile(people).toString()).toBe(fixture('state/people.csv').toString());
  expect(casesFile(orders).toString()).toBe(fixture('state/cases.csv').toString());
});

it('writes the sample obligor bills byte for byte', async () => {
  const sample = fixture('state/obligor-bills.dat');
  const { items } = await readWith(readObligorBills, sample);
  const counties = items.filter((item) => item.type === 'county');
  const bills = items
    .filter((item) => item.type === 'bill')
    .map((bill) => ({
      ...orders.find((order) => order.orderNumber === bill.orderNumber)!,
      ...bill,
      payer: people.find((person) => person.participantId === bill.payerId)!,
    }));
  expect(obligorBillsFile(statement, counties, bills).toString()).toBe(sample.toString());
  expect(() => obligorBillsFile(statement, counties.slice(1), bills)).toThrow('County 011');
});

it('writes rosters that read back the same', async () => {
  const { items } = await readWith(readEmployerBills, fixture('state/employer-bills.dat'));
  const lines = items
    .filter((item) => item.type === 'employee')
    .map((line) => ({ ...line, countyCode: '011', orderState: 'OH', ssn: null }));
  const employers = items
    .filter((item) => item.type === 'employer')
    .map((employer) => ({ ...employer, employees: lines.filter((line) => line.tpn === employer.tpn) }));
  expect(await readWith(readEmployerBills, employerBillsFile(statement, employers))).toMatchObject({
    items,
    errors: [],
  });
});

it('writes an acknowledgement that reads back the same', async () => {
  const common = { trackingNumber: '0000000042', confirmation: '4821930117', amount: cents(100) };
  const items = [
    { ...common, receiptNumber: '20261120000000001', rejection: null },
    { ...common, receiptNumber: null, rejection: '014' },
  ];
  const file = acknowledgementFile(statement.processedOn, items);
  expect(await readWith(readAcknowledgement, file)).toMatchObject({ items, errors: [] });
});

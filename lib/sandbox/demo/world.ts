/**
 * The fictional state. It is the same on every run. Nobody holds an SSN of group 00, and 555-01xx numbers and
 * example.com are reserved.
 */
import { day } from '@/lib/base/day';
import { must } from '@/lib/base/failure';
import { cents, type Cents } from '@/lib/base/money';
import type { Address } from '@/lib/formats/state-records';
import type { StateCounty, StateOrder, StatePerson } from '../state/files';
import { DEMO_CLERK, DEMO_PARENTS, UNREGISTERED_EMPLOYER, type DemoParent } from './cast';

export interface DemoEmployer {
  tpn: string;
  name: string;
  fein: string;
  address: Address;
  /** 1 is Monday. */
  payday: number;
  /** Null for one that sends no credits through the bank. */
  sends: 'CCD' | 'CTX' | null;
}

export interface DemoOrder extends StateOrder {
  payer: StatePerson;
  support: Cents;
  medical: Cents;
  openingArrears: Cents;
  employer: DemoEmployer | null;
  /** The day of the month on which the payer's check reaches the lockbox. */
  checkDay: number | null;
}

const FIRST_NAMES =
  'Alicia Andre Brianna Caleb Carmen Darnell Elena Felix Grace Hassan Imani Jonah Keiko Luis Maya Nolan Priya'.split(
    ' ',
  );
const LAST_NAMES =
  "Abbott Bautista Chen Delgado Ellison Farah Gallagher Huang Iverson Jimenez Kowalski Lindqvist Mbeki Nguyen O'Neal Patel Quinn Rosales Sutton".split(
    ' ',
  );
const STREETS = ['Maple Ave', 'Orchard St', 'Mill Run Rd', 'Lakeview Dr', 'Canal St', 'Prairie Ln', 'Sycamore Ct'];
const TOWNS = ['Alder', 'Bellwater', 'Cedar Forks'];

const pick = <Item>(list: readonly Item[], index: number): Item => must(list[index % list.length], 'an item');
const digits = (value: number, length: number): string => String(value).padStart(length, '0');

function address(line1: string, index: number): Address {
  return { line1, line2: '', city: pick(TOWNS, index), state: 'FR', zip: `0010${index % TOWNS.length}` };
}

export const COUNTIES: StateCounty[] = TOWNS.map((name, index) => ({
  code: `10${index + 1}`,
  name,
  address: address('1 Courthouse Sq', index),
  phone: `740555019${index}`,
}));

export const EMPLOYERS: DemoEmployer[] = [
  'Harbor Lumber',
  'Northgate Clinic',
  'Blue Heron Foods',
  'Summit Freight',
  'Kestrel Tool Co',
].map((name, index) => ({
  tpn: `60000000${index + 1}001`,
  name,
  fein: `00700000${index + 1}`,
  address: address(`${index + 2}0 Industry Way`, index),
  payday: index + 1,
  sends: index % 2 === 0 ? 'CCD' : 'CTX',
}));

/** The clerk's two employers, which pay on the site, and one that has yet to register. */
const ON_THE_SITE = [...DEMO_CLERK.employers, UNREGISTERED_EMPLOYER].map(({ name, fein }, index): DemoEmployer => ({
  tpn: `6000000${fein.slice(-2)}001`,
  name,
  fein,
  address: address(`${index + 1}5 Foundry Row`, index),
  payday: 5,
  sends: null,
}));

export const PEOPLE: StatePerson[] = [];
export const ORDERS: DemoOrder[] = [];

function addPerson(known?: DemoParent): StatePerson {
  const index = PEOPLE.length;
  const person: StatePerson = {
    participantId: known?.participantId ?? `41000001${digits(index * 37, 4)}`,
    firstName: known?.firstName ?? pick(FIRST_NAMES, index * 5),
    lastName: known?.lastName ?? pick(LAST_NAMES, index * 7),
    middleInitial: pick(['', 'A', 'J', 'M'], index),
    ssn: `41000${digits(1000 + index * 53, 4)}`,
    birthDate: day(`${1972 + (index % 27)}-${digits(1 + (index % 12), 2)}-${digits(1 + ((index * 11) % 28), 2)}`),
    address: address(`${12 + ((index * 83) % 900)} ${pick(STREETS, index)}`, index),
    phone: known?.phone ?? `22055501${digits(index % 100, 2)}`,
    language: known?.language ?? (index % 7 === 0 ? 'es' : 'en'),
    protected: !known && index % 23 === 0,
    debitBlocked: false,
  };
  PEOPLE.push(person);
  return person;
}

function addOrder(payer: StatePerson, amounts: DemoParent['orders'][number], how: Partial<DemoOrder>): void {
  const index = ORDERS.length;
  const [support, medical, arrears] = amounts;
  ORDERS.push({
    caseNumber: `81${digits(4_210_377 + index * 91_813, 8)}`,
    orderNumber: `${pick(['DR', 'JU'], index)}${2_104_551 + index * 40_127}`,
    orderState: 'FR',
    countyCode: pick(COUNTIES, index).code,
    status: 'open',
    program: index % 6 === 5 ? 'non-iv-d' : 'iv-d',
    payerId: payer.participantId,
    payeeId: addPerson().participantId,
    payer,
    support: cents(support),
    medical: cents(medical),
    openingArrears: cents(arrears),
    employer: null,
    checkDay: null,
    ...how,
  });
}

for (const parent of DEMO_PARENTS) {
  const payer = addPerson(parent);
  for (const amounts of parent.orders)
    addOrder(payer, amounts, parent.habits.length === 0 ? { employer: pick(EMPLOYERS, 4) } : {});
}
for (let index = 0; index < 40; index++) {
  const amounts: DemoParent['orders'][number] = [
    18_000 + ((index * 7_919) % 520) * 100,
    index % 3 ? 2_150 + index * 25 : 0,
    index % 5 ? 0 : index * 4_100,
  ];
  addOrder(addPerson(), amounts, index < 32 ? { employer: pick(EMPLOYERS, index) } : { checkDay: (index - 31) * 3 });
}

for (const [at, employer] of ON_THE_SITE.entries()) {
  for (let index = 0; index < pick([6, 3, 4], at); index++) {
    addOrder(addPerson(), [24_000 + (((index + at * 7) * 4_700) % 36_000), index % 2 ? 2_600 : 0, 0], { employer });
  }
}
EMPLOYERS.push(...ON_THE_SITE);

/** The orders whose payees can sign in: Terrell's, and the first of Marcus's. */
export const FAMILIES = {
  byDeposit: must(
    ORDERS.find((order) => order.employer),
    "Terrell's order",
  ),
  byCheck: must(ORDERS[0], "Marcus's order"),
};

export function monthlyOf(order: DemoOrder): Cents {
  return cents(order.support + order.medical);
}

export function weeklyOf(order: DemoOrder): Cents {
  return cents(Math.round((monthlyOf(order) * 12) / 52));
}

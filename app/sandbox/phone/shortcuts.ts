import { must } from '@/lib/base/failure';
import { lastFour } from '@/lib/base/identifiers';
import { TEST_ROUTING_NUMBER } from '@/lib/sandbox/bank/test-accounts';
import { DEMO_CLERK, DEMO_PIN } from '@/lib/sandbox/demo/cast';
import { EMPLOYERS, ORDERS, PEOPLE } from '@/lib/sandbox/demo/world';
import { TEST_CARDS } from '@/lib/sandbox/stripe/test-cards';

export type Shortcut = [label: string, keys: string];

/** A parent who starts the demo with no PIN, and so can try paying as a guest and setting one. */
const NEWCOMER = must(
  ORDERS.find((order) => order.checkDay !== null),
  'a parent who pays by check',
).payer;

const EMPLOYER = must(
  EMPLOYERS.find(({ fein }) => fein === DEMO_CLERK.employers[0].fein),
  "the clerk's employer",
);

/** What one of the demo's people would key, for the step or the part of a card that the line is asking for. */
export function shortcutsFor(asks: string, participantId: string | undefined): Shortcut[] {
  const person = PEOPLE.find((each) => each.participantId === participantId) ?? NEWCOMER;
  const order = ORDERS.find((each) => each.payerId === person.participantId);
  const own = (what: string, keys: string): Shortcut[] => [[`Key in ${person.firstName}’s ${what}`, keys]];
  const pin = person === NEWCOMER ? [] : own('PIN', DEMO_PIN);
  const number = own('number', `${person.participantId}#`);
  const ssn = lastFour(person.ssn ?? '');
  const all: Record<string, Shortcut[] | undefined> = {
    start: pin,
    pin,
    participant: number,
    pinNumber: number,
    birthDate: own('birth date', (person.birthDate ?? '').replace(/(\d+)-(\d+)-(\d+)/, '$2$3$1')),
    ssn: own('last 4 SSN digits', ssn),
    guestCase: order && own('case number', `${order.caseNumber}#`),
    guestProof: own('last 4 SSN digits', `${ssn}#`),
    fein: [[`Key in ${EMPLOYER.name}’ FEIN`, EMPLOYER.fein]],
    employerProof: [[`Key in ${EMPLOYER.name}’ number`, `${EMPLOYER.tpn}#`]],
    routing: [['Key in a test routing number', TEST_ROUTING_NUMBER]],
    account: [['Key in a test account', '5550109999#']],
    'payment-card-number': [
      ['Key in a test card', TEST_CARDS.visa.number],
      ['Key in a card that is declined', TEST_CARDS.declined.number],
    ],
    'expiration-date': [['Key in 12/39', '1239']],
    'security-code': [['Key in 123', '123']],
    'postal-code': [['Key in a ZIP code', '43215#']],
  };
  return all[asks] ?? [];
}

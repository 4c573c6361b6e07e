/** Fictional money that reaches the demo's state without us: a payment that is held, reduced and then released. */
import { addDays, type Day } from '@/lib/base/day';
import { cents, sum, type Cents } from '@/lib/base/money';
import { leaveFile, type Outside } from '../counterpart';
import { sendDisbursements } from '../state/disbursements';
import { activityFile, type StateActivity } from '../state/files';
import { DEMO_PARENTS } from './cast';
import { FAMILIES, ORDERS, type DemoOrder } from './world';

/** Each row is sent so many days into the demo. */
const STORY = [
  { day: 38, kind: 'receipt', reference: 'R', amount: 18_000, refersTo: null },
  { day: 38, kind: 'hold', reference: 'H', amount: 18_000, refersTo: 'R' },
  { day: 65, kind: 'adjustment', reference: 'A', amount: -4_500, refersTo: 'R' },
  { day: 66, kind: 'release', reference: 'L', amount: 13_500, refersTo: 'H' },
] as const;

/** It happens to the parents who can sign in and who are behind or whose employer pays. */
function activityOf(order: DemoOrder, firstMonth: Day): StateActivity[] {
  const known = DEMO_PARENTS.some(({ participantId }) => participantId === order.payerId);
  if (!known || (order.openingArrears === 0 && !order.employer)) return [];
  const { caseNumber, orderNumber } = order;
  return STORY.map(({ day, kind, reference, amount, refersTo }) => ({
    reference: reference + caseNumber.slice(-6),
    caseNumber,
    orderNumber,
    date: addDays(firstMonth, day),
    kind,
    amount: cents(amount),
    source: kind === 'receipt' ? 'OTNT' : null,
    holdCode: kind === 'hold' ? 'SNSF' : null,
    expectedRelease: kind === 'hold' ? addDays(firstMonth, day + 30) : null,
    refersTo: refersTo && refersTo + caseNumber.slice(-6),
  }));
}

/** A hold that lasts, which only the parent who receives is shown. */
function standingHold(firstMonth: Day): StateActivity {
  const { caseNumber, orderNumber } = FAMILIES.byDeposit;
  const held = { kind: 'hold', amount: cents(31_200), source: null, holdCode: 'SJTO', refersTo: null } as const;
  return {
    reference: 'H-REVIEW',
    caseNumber,
    orderNumber,
    date: addDays(firstMonth, 75),
    expectedRelease: addDays(firstMonth, 255),
    ...held,
  };
}

export async function sendActivity(outside: Outside, firstMonth: Day, date: Day): Promise<void> {
  const rows = [...ORDERS.flatMap((order) => activityOf(order, firstMonth)), standingHold(firstMonth)].filter(
    (row) => row.date === date,
  );
  if (rows.length > 0) await leaveFile(outside, 'state', `activity-${date}.csv`, activityFile(rows));
  const released = rows
    .filter(({ kind }) => kind === 'release')
    .map(({ caseNumber, orderNumber, amount }) => {
      const collectedOn = addDays(firstMonth, STORY[0].day);
      return { number: `6${caseNumber.slice(-8)}`, caseNumber, orderNumber, amount, collectedOn, medical: false };
    });
  await sendDisbursements(outside, `disbursements-released-${date}`, date, released);
}

/** What the state has credited to an order in this way by a date. */
export function creditedElsewhere(order: DemoOrder, firstMonth: Day, by: Day): Cents {
  const credits = activityOf(order, firstMonth).filter(({ kind }) => kind === 'receipt' || kind === 'adjustment');
  return sum(credits.filter(({ date }) => date <= by).map(({ amount }) => amount));
}

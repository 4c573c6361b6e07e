/** Money that has really been received, and that the state has not yet ordered paid. It decides the amount. */
import { sql } from 'drizzle-orm';
import { rows } from '@/db/query';
import { latest, type Day } from '@/lib/base/day';
import { cents, type Cents } from '@/lib/base/money';
import { seenPersonId, type Actor } from '../access';
import type { PayeeActivity } from '../activity/holds';
import { businessDays, openBusinessDay, today } from '../business-days';
import type { Context } from '../context';
import { arrivalOf, type Step } from './history';
import type { Method } from './routes';

/** In business days from when the state had the money. It may keep it, for assistance that it paid, and never say so. */
const LATE_AFTER = 2;
const GIVE_UP_AFTER = 10;

export interface Estimate {
  caseNumber: string;
  amount: Cents;
  method: Method;
  /** Null once the state has taken longer than usual. */
  expectedOn: Day | null;
  steps: Step[];
}

interface Receipt {
  caseNumber: string;
  orderNumber: string;
  amount: Cents;
  receivedOn: Day;
  /** The day of its posting file, once it is in one. */
  sentOn: Day | null;
  receiptNumber: string | null;
  /** For money that the state has just let go, whose collection may be long past. */
  released?: boolean;
}

interface Ordered extends Pick<Receipt, 'caseNumber' | 'orderNumber'> {
  collectedOn: Day;
  orderedOn: Day;
  interstate: boolean;
}

export async function estimatesOf(
  ctx: Context,
  actor: Actor,
  activity: PayeeActivity,
  usual: Method,
): Promise<Estimate[]> {
  const personId = seenPersonId(actor);
  const office = businessDays(ctx);
  const since = office.add(today(ctx), -GIVE_UP_AFTER);
  const [ours, ordered, openDay] = await Promise.all([
    rows<Receipt>(
      ctx.db,
      sql`
        select o.case_number, o.order_number, l.amount, p.collected_on as received_on, f.date as sent_on, l.receipt_number
        from orders o join payment_lines l on l.payer_id = o.payer_id and l.order_id = o.id
        join payments p on p.id = l.payment_id left join outbound_files f on f.id = l.posting_file_id
        where o.payee_id = ${personId} and p.collection = 'received' and l.posting in ('waiting', 'sent', 'acknowledged')
          and (f.date is null or f.date >= ${since})`,
    ),
    rows<Ordered>(
      ctx.db,
      sql`
        select case_number, order_number, coalesce(collected_on, ordered_on) as collected_on, ordered_on, other_fips is not null as interstate
        from disbursements where payee_id = ${personId} order by id desc limit 200`,
    ),
    openBusinessDay(ctx),
  ]);

  // A reported receipt that refers to something is one that is counted already.
  const reported = activity.arrivals
    .filter(({ kind, date, refersTo }) => date >= since && (kind === 'release' || refersTo === null))
    .map(({ kind, date, reference, ...row }) => ({
      ...row,
      receivedOn: date,
      sentOn: date,
      receiptNumber: reference,
      released: kind === 'release',
    }));

  const byDay = new Map<string, Estimate>();
  for (const receipt of [...ours, ...reported].sort((a, b) => a.receivedOn.localeCompare(b.receivedOn))) {
    const { caseNumber, receivedOn, sentOn } = receipt;
    const ofOrder = ordered.filter(
      (each) => each.caseNumber === caseNumber && each.orderNumber === receipt.orderNumber,
    );
    const amount = activity.freeOf(receipt.receiptNumber, receipt.amount);
    if (amount === 0 || ofOrder.some((each) => answers(each, receipt))) continue;

    const method = ofOrder[0]?.interstate ? 'state' : usual;
    const stateHasOn = sentOn ?? openDay;
    const late = office.add(stateHasOn, LATE_AFTER) < today(ctx);
    const issuedOn = late ? null : latest(office.add(stateHasOn, 1), openDay);
    const expectedOn = issuedOn && arrivalOf(ctx, method, issuedOn);
    const key = [caseNumber, receivedOn, sentOn].join();
    byDay.set(key, {
      caseNumber,
      amount: cents((byDay.get(key)?.amount ?? 0) + amount),
      method,
      expectedOn,
      steps: [
        { step: 'received', done: true, on: receivedOn },
        { step: 'sent', done: sentOn !== null, on: stateHasOn },
        { step: 'issued', done: false, on: issuedOn },
        { step: 'arrived', done: false, on: expectedOn },
      ],
    });
  }
  return [...byDay.values()];
}

/** A disbursement names no receipt, only the day of its collection. The state allocates receipts in order. */
function answers(disbursement: Ordered, { sentOn, receivedOn, released }: Receipt): boolean {
  return (
    sentOn !== null && disbursement.orderedOn >= sentOn && (released === true || disbursement.collectedOn >= receivedOn)
  );
}

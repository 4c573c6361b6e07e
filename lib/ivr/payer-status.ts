/** What a paying parent calls to hear: the amount due and the last payment. */
import { cents, formatDollars, sum } from '@/lib/base/money';
import { billsOf, type Bills } from '@/lib/domain/cases/bills';
import { listPayments, type TrackedPayment } from '@/lib/domain/payments/tracking';
import { formatDay } from '@/lib/messages/dates';
import { callerOf } from './choices';
import { sayWhy, spokenDay } from './speech';
import type { Scene } from './step';

export async function sayOwed(scene: Scene): Promise<string[]> {
  const { ctx, t } = scene;
  const [bills, [last, before]] = await Promise.all([
    billsOf(ctx, callerOf(scene)),
    listPayments(ctx, callerOf(scene), { limit: 2, made: true }),
  ]);
  if (!last) return [...sayBills(scene, bills), t('noPayments')];
  // Someone who has paid twice in a day wants to hear of both.
  const earlier = before?.paidOn === last.paidOn ? sayPayment(scene, 'paymentBefore', before) : [];
  return [...sayBills(scene, bills), ...sayPayment(scene, 'lastPayment', last), ...earlier];
}

function sayBills(scene: Scene, { orders, leftToPay, dueOn }: Bills): string[] {
  const { language, t } = scene;
  const bills = orders.flatMap((order) => order.bill ?? []);
  const [first] = bills;
  if (!first) return [t(orders.some((order) => order.withheld) ? 'withheld' : 'noBill')];

  const unpaid = bills.filter((bill) => bill.leftToPay > 0).length;
  const due = dueOn
    ? t('due', { amount: formatDollars(leftToPay), orders: unpaid, date: spokenDay(scene, dueOn) })
    : t('paidUp', { month: formatDay(first.month, language, 'monthName') });
  // Being ahead on one order does not pay another.
  const arrears = sum(bills.map((bill) => cents(Math.max(0, bill.arrears))));
  const asOf = formatDay(first.arrearsAsOf, language, 'monthDay');
  return arrears > 0 ? [due, t('pastDue', { amount: formatDollars(arrears), date: asOf })] : [due];
}

export function sayPayment(scene: Scene, which: 'lastPayment' | 'paymentBefore', payment: TrackedPayment): string[] {
  const { t } = scene;
  const { status, ended } = payment;
  const opening = t(which, { amount: formatDollars(payment.amount), date: spokenDay(scene, payment.paidOn) });
  if (ended) return [opening, t('status.ended'), sayWhy(scene, ended.why)];

  const dayOf = (name: string): string =>
    spokenDay(scene, payment.steps.find((step) => step.step === name)?.on ?? payment.paidOn);
  const key = `status.${status as 'authorized' | 'received' | 'sent' | 'posted' | 'in-review'}` as const;
  return [opening, t(key, { receivedOn: dayOf('received'), postedOn: dayOf('posted') })];
}

/** What a paying parent calls to hear: the amount due and the last payment. */
import { cents, formatDollars, sum } from '@/lib/base/money';
import { billsOf, type Bills } from '@/lib/domain/cases/bills';
import { listPayments, type TrackedPayment } from '@/lib/domain/payments/tracking';
import { formatDay } from '@/lib/messages/dates';
import { callerOf } from './choices';
import { daysOf, sayWhy, spokenDay } from './speech';
import type { Scene } from './step';

/** How far back to look for a payment that went through. */
const SEARCHED = 10;

export async function sayOwed(scene: Scene): Promise<string[]> {
  const [bills, payments] = await Promise.all([billsOf(scene.ctx, callerOf(scene)), latestPayments(scene)]);
  return [...sayBills(scene, bills), ...sayPayments(scene, payments)];
}

/** Someone who has paid twice in a day wants to hear of both, and a declined card must not hide the last real payment. */
async function latestPayments(scene: Scene): Promise<TrackedPayment[]> {
  const newest = (limit: number): Promise<TrackedPayment[]> =>
    listPayments(scene.ctx, callerOf(scene), { limit, made: true });
  const [last, before] = await newest(2);
  if (!last) return [];
  if (!last.ended) return before?.paidOn === last.paidOn && !before.ended ? [last, before] : [last];
  return [last, ...(await newest(SEARCHED)).filter((payment) => !payment.ended).slice(0, 1)];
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

/** Newest first. */
export function sayPayments(scene: Scene, payments: TrackedPayment[]): string[] {
  const { t } = scene;
  if (payments.length === 0) return [t('noPayments')];
  return payments.flatMap((payment, index) => {
    const { status, ended } = payment;
    const values = { amount: formatDollars(payment.amount), date: spokenDay(scene, payment.paidOn) };
    if (ended) return [t('paymentEnded', values), sayWhy(scene, ended.why)];
    const opening = t(index === 0 ? 'lastPayment' : 'paymentBefore', values);
    if (index > 0 && status === 'posted') return [opening];
    const key = `status.${status as 'authorized' | 'received' | 'sent' | 'posted' | 'in-review'}` as const;
    return [opening, t(key, daysOf(scene, payment))];
  });
}

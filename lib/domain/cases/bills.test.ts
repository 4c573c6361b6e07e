import { expect, test } from 'vitest';
import { cents } from '@/lib/base/money';
import { beyondOwed, type OwedOrder } from './bills';

const ORDERS = [
  { orderId: 1, bill: { monthly: 41_250, arrears: 43_000, paid: 0 } },
  { orderId: 2, bill: { monthly: 21_000, arrears: -5_000, paid: 25_000 } },
  { orderId: 3, bill: null },
] as OwedOrder[];

test.each([
  ['the bill and all that is past due', 1, 84_250, 0],
  ['a missed decimal point', 1, 412_500, 328_250],
  ['anything on an order that is paid', 2, 1_000, 1_000],
  ['anything on an order with no bill', 3, 900_000, 0],
])('how far %s goes beyond what is owed', (_, orderId, amount, extra) => {
  expect(beyondOwed(ORDERS, [{ orderId, amount: cents(amount) }])).toBe(extra);
});

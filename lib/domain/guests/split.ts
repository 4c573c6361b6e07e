import { apportion, ZERO, type Cents } from '@/lib/base/money';
import type { OrderShare } from '../payments/create';

/**
 * Shares an amount among orders in proportion to their monthly support, or equally when none has any. An order whose
 * share is nothing is left out.
 */
export function splitAmong(orders: readonly { orderId: number; monthly: Cents }[], amount: Cents): OrderShare[] {
  const billed = orders.some((order) => order.monthly > 0);
  const amounts = apportion(
    amount,
    orders.map(({ monthly }) => (billed ? Math.max(0, monthly) : 1)),
  );
  return orders
    .map(({ orderId }, index) => ({ orderId, amount: amounts[index] ?? ZERO }))
    .filter((share) => share.amount > 0);
}

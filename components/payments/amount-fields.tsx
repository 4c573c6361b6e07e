/** An amount for each order, and its reading. */
import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { textOf, type FormError } from '@/components/form/state';
import type { Language } from '@/lib/base/language';
import { parseDollars, toDecimal, ZERO } from '@/lib/base/money';
import type { OwedOrder } from '@/lib/domain/cases/bills';
import type { OrderShare } from '@/lib/domain/payments/create';
import { translator } from '@/lib/messages';

interface Props {
  language: Language;
  orders: OwedOrder[];
  lines: readonly OrderShare[];
  hintFor(order: OwedOrder): string | undefined;
}

export function AmountFields({ language, orders, lines, hintFor }: Props): ReactNode {
  const t = translator(language, 'pay');
  return (
    <>
      {orders.map((order) => {
        const line = lines.find((each) => each.orderId === order.orderId);
        return (
          <TextField
            key={order.orderId}
            kind="dollars"
            name={`amount-${order.orderId}`}
            label={t('start.amount', { number: order.orderNumber })}
            hint={hintFor(order)}
            initial={line && toDecimal(line.amount)}
          />
        );
      })}
      {orders.length > 1 && <p className="text-sm text-muted">{t('start.several')}</p>}
    </>
  );
}

export function readAmounts(
  language: Language,
  form: FormData,
  orders: OwedOrder[],
): { lines: OrderShare[]; errors: FormError[] } {
  const t = translator(language, 'pay');
  const errors: FormError[] = [];
  const lines: OrderShare[] = [];
  for (const { orderId, orderNumber } of orders) {
    const field = `amount-${orderId}`;
    const typed = textOf(form, field).trim();
    const amount = typed ? parseDollars(typed) : ZERO;
    if (amount !== null && amount >= 0) lines.push({ orderId, amount });
    else errors.push({ field, message: t('problem.amount', { number: orderNumber }) });
  }
  return { lines, errors };
}

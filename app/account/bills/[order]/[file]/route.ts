import { notFound } from 'next/navigation';
import { parentVisit } from '@/app/_lib/auth';
import type { RouteProps } from '@/app/_lib/route';
import { billsOf } from '@/lib/domain/cases/bills';
import { profileOf } from '@/lib/domain/cases/people';
import { ordersOnRecord } from '@/lib/domain/records/orders';
import { fileName, pdfResponse } from '../../../download';
import { billPaper } from '../../paper';

export async function GET(_request: Request, props: Pick<RouteProps<'order' | 'file'>, 'params'>): Promise<Response> {
  const here = await parentVisit();
  const { ctx, actor } = here;
  const params = await props.params;
  const [payer, orders, owed] = await Promise.all([
    profileOf(ctx, actor),
    ordersOnRecord(ctx, actor),
    billsOf(ctx, actor),
  ]);
  const order = orders.find(({ orderId }) => String(orderId) === params.order) ?? notFound();
  const bill = order.bills.find(({ month }) => `${month.slice(0, 7)}.pdf` === params.file) ?? notFound();
  const showing = owed.orders.find(({ orderId }) => orderId === order.orderId)?.bill;
  const current = showing?.month === bill.month ? showing : null;
  return pdfResponse(
    here,
    fileName(here, 'bill', order.orderNumber, bill.month.slice(0, 7)),
    billPaper(here, { payer, order, bill, current }),
  );
}

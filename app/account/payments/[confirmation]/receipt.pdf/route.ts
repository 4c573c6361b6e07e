import { notFound } from 'next/navigation';
import { parentVisit } from '@/app/_lib/auth';
import type { RouteProps } from '@/app/_lib/route';
import { profileOf } from '@/lib/domain/cases/people';
import { trackPayment } from '@/lib/domain/payments/tracking';
import { fileName, pdfResponse } from '../../../download';
import { receiptPaper } from './paper';

export async function GET(
  _request: Request,
  { params }: Pick<RouteProps<'confirmation'>, 'params'>,
): Promise<Response> {
  const here = await parentVisit();
  const payment = await trackPayment(here.ctx, here.actor, (await params).confirmation);
  if (!payment || payment.status === 'unfinished') notFound();
  return pdfResponse(
    here,
    fileName(here, 'receipt', payment.confirmation),
    receiptPaper(here, await profileOf(here.ctx, here.actor), payment),
  );
}

import { notFound } from 'next/navigation';
import { parentVisit } from '@/app/_lib/auth';
import type { RouteProps } from '@/app/_lib/route';
import { statementOf } from '@/lib/domain/records/statements';
import { fileName, pdfResponse } from '../../download';
import { statementPaper } from '../paper';

/** 2026.pdf or 2026-11.pdf, for all orders or for `?order=`. */
export async function GET(request: Request, { params }: Pick<RouteProps<'file'>, 'params'>): Promise<Response> {
  const here = await parentVisit();
  const period = /^(\d{4}(?:-\d\d)?)\.pdf$/.exec((await params).file)?.[1] ?? notFound();
  const order = new URL(request.url).searchParams.get('order');
  const statement = (await statementOf(here.ctx, here.actor, period, order ? Number(order) : undefined)) ?? notFound();
  const orderNumbers = order ? statement.orders.map(({ orderNumber }) => orderNumber) : [];
  return pdfResponse(here, fileName(here, 'statement', ...orderNumbers, period), statementPaper(here, statement));
}

import { notFound } from 'next/navigation';
import type { RouteProps } from '@/app/_lib/route';
import { pdfResponse } from '@/app/account/download';
import { payeeVisit } from '../../visit';
import { incomeFile } from '../paper';

export async function GET(_: Request, { params }: Pick<RouteProps<'file'>, 'params'>): Promise<Response> {
  const here = await payeeVisit();
  const { name, paper } = (await incomeFile(here, here.actor, (await params).file)) ?? notFound();
  return pdfResponse(here, name, paper);
}

import { notFound } from 'next/navigation';
import type { RouteProps } from '@/app/_lib/route';
import { pdfResponse } from '@/app/account/download';
import { profileOf } from '@/lib/domain/cases/people';
import { incomeIn, recentIncome } from '@/lib/domain/disbursements/income';
import { payeeVisit } from '../../visit';
import { incomePaper, PROOF_MONTHS } from '../paper';

/** 2026.pdf, 2026-11.pdf, or income-6.pdf for a proof of the last six months. */
export async function GET(_: Request, { params }: Pick<RouteProps<'file'>, 'params'>): Promise<Response> {
  const here = await payeeVisit();
  const { ctx, actor } = here;
  const { file } = await params;
  const payee = await profileOf(ctx, actor);
  const months = PROOF_MONTHS.find((count) => file === `income-${count}.pdf`);
  if (months)
    return pdfResponse(
      here,
      'proof-of-income',
      incomePaper(here, 'proof', payee, await recentIncome(ctx, actor, months)),
    );

  const period = /^(\d{4}(?:-\d\d)?)\.pdf$/.exec(file)?.[1] ?? notFound();
  const income = (await incomeIn(ctx, actor, period)) ?? notFound();
  return pdfResponse(here, `support-received-${period}`, incomePaper(here, 'statement', payee, income));
}

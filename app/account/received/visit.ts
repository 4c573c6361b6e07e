import { redirect } from 'next/navigation';
import { parentVisit, type SignedIn } from '@/app/_lib/auth';
import { partsOf } from '@/app/_lib/sections';
import type { Visit } from '@/app/_lib/visit';
import { payeeSite } from '@/lib/messages/payee-site';
import { wordsOf, type Words } from '@/lib/messages/words';

export type PayeeVisit = Visit & SignedIn & { t: Words<typeof payeeSite> };

/** The first line of every page and action for a parent who receives. Any other parent is sent to their account. */
export async function payeeVisit(): Promise<PayeeVisit> {
  const here = await parentVisit();
  if (!(await partsOf(here.ctx, here.actor)).receives) redirect(here.href('/account'));
  return { ...here, t: wordsOf(payeeSite, here.language) };
}

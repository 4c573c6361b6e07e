import { depositSite } from '@/lib/messages/deposit-site';
import { wordsOf, type Words } from '@/lib/messages/words';
import { payeeVisit, type PayeeVisit } from '../received/visit';

export type DepositVisit = Omit<PayeeVisit, 't'> & { t: Words<typeof depositSite> };

/** A payee's visit, with the words of these pages. */
export async function depositVisit(): Promise<DepositVisit> {
  const here = await payeeVisit();
  return { ...here, t: wordsOf(depositSite, here.language) };
}

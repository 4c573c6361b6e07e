/** What the pages and actions of a draft share. */
import { notFound, redirect } from 'next/navigation';
import type { SignedIn } from '@/app/_lib/auth';
import type { Visit } from '@/app/_lib/visit';
import { draftState, type DraftState } from '@/lib/domain/payments/confirm';

type OpenDraft = Extract<DraftState, { draft: unknown }>;

/** A draft that has become a payment leads to that payment, from whichever page or tab it is reached. */
export async function openDraft({ ctx, actor, language, href }: Visit & SignedIn, id: string): Promise<OpenDraft> {
  const found = await draftState(ctx, actor, id, language);
  if (found.state === 'not-found') notFound();
  if (found.state === 'confirmed') redirect(href(`/account/payments/${found.confirmation}`));
  return found;
}

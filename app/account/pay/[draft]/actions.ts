'use server';

import { parentVisit } from '@/app/_lib/auth';
import { keepWithin } from '@/app/_lib/limits';
import { goTo, returnOrigin } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { problemMessage } from '@/components/payments/problems';
import { confirmDraft } from '@/lib/domain/payments/confirm';
import { createDraft } from '@/lib/domain/payments/drafts';
import { translator } from '@/lib/messages';
import { openDraft } from '../drafts';

export async function confirmPayment(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, language, href } = await parentVisit();
  const draftId = textOf(form, 'draft');
  const origin = await returnOrigin(ctx);
  const pageOf = (confirmation: string): string => href(`/account/payments/${confirmation}`);
  const result = await confirmDraft(ctx, actor, {
    draftId,
    terms: textOf(form, 'terms'),
    language,
    saveCard: textOf(form, 'saveCard') === 'yes',
    returnUrls: (confirmation) => ({ paid: origin + pageOf(confirmation), left: origin + pageOf(confirmation) }),
  });
  if (result.outcome === 'try-later') return refuse(form, { message: translator(language, 'pay')('review.tryLater') });
  if (result.outcome === 'review-again') goTo(href(`/account/pay/${encodeURIComponent(draftId)}?changed=1`));
  goTo(result.cardPage ?? pageOf(result.confirmation));
}

export async function payByCardInstead(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await parentVisit();
  const { draft } = await openDraft(here, textOf(form, 'draft'));
  await keepWithin('payments-for-user');
  const made = await createDraft(here.ctx, here.actor, { ...draft, method: 'card', bankAccountId: null });
  if ('problem' in made) return refuse(form, { message: problemMessage(here.language, made) });
  goTo(here.href(`/account/pay/${made.draftId}`));
}

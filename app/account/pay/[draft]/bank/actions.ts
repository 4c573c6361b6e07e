'use server';

import { parentVisit } from '@/app/_lib/auth';
import { readAccount } from '@/app/_lib/bank-form';
import { keepWithin } from '@/app/_lib/limits';
import { goTo } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { problemMessage } from '@/components/payments/problems';
import { draftWithAccount } from '@/lib/domain/payments/drafts';
import { openDraft } from '../../drafts';

export async function addAccount(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await parentVisit();
  const { ctx, actor, language, href } = here;
  const { draft } = await openDraft(here, textOf(form, 'draft'));

  const checked = readAccount(language, form);
  if ('errors' in checked) return refuse(form, ...checked.errors);

  await keepWithin('bank-accounts-for-user');
  const made = await draftWithAccount(ctx, actor, draft, checked.account);
  if ('problem' in made) return refuse(form, { message: problemMessage(language, made) });
  goTo(href(`/account/pay/${made.draftId}`));
}

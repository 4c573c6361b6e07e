'use server';

import { refuseFor } from '@/app/_lib/account-forms';
import { callerAddress, goTo, visit } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { freezeByCode, freezeByLink } from '@/lib/domain/deposits/freeze';
import { notMe } from '@/lib/messages/not-me';
import { wordsOf } from '@/lib/messages/words';

export async function freeze(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, language, href, phone } = await visit();
  if (form.has('token'))
    goTo(href((await freezeByLink(ctx, textOf(form, 'token'))) ? '/not-me?done=1' : '/not-me?token='));
  const outcome = await freezeByCode(ctx, textOf(form, 'code'), await callerAddress());
  if (outcome === 'frozen') goTo(href('/not-me?done=1'));
  if (outcome === 'throttled') return refuseFor(form, language, outcome);
  return refuse(form, { field: 'code', message: wordsOf(notMe, language)('wrong', { phone }) });
}

'use server';

import { goTo } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { reportMissingCheck, sendReturnedByCheck } from '@/lib/domain/disbursements/missing-checks';
import { payeeVisit } from './visit';

/** Whatever the outcome, the payment's page then shows how things stand. */
export async function reportCheck(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, t, href } = await payeeVisit();
  const id = Number(textOf(form, 'id'));
  const as = (['lost', 'stolen', 'not-received'] as const).find((each) => each === textOf(form, 'as'));
  if (!as) return refuse(form, { field: 'as', message: t('missing.choose') });
  await reportMissingCheck(ctx, actor, id, as);
  goTo(href(`/account/received/${id}?reported=1`));
}

/** It asks for every deposit that came back, and shows the one whose button was pressed. */
export async function askForCheck(form: FormData): Promise<void> {
  const { ctx, actor, href } = await payeeVisit();
  const asked = await sendReturnedByCheck(ctx, actor);
  goTo(href(asked ? `/account/received/${Number(textOf(form, 'id'))}?asked=1` : '/account'));
}

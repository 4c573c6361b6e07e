'use server';

import { refuseFor } from '@/app/_lib/account-forms';
import { goTo } from '@/app/_lib/visit';
import { stepUpAddress } from '@/app/security/parts';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { confirmEnrollment, draftEnrollment } from '@/lib/domain/deposits/enroll';
import { freezeChange } from '@/lib/domain/deposits/freeze';
import { cancelEnrollment, stopDepositOnline } from '@/lib/domain/deposits/manage';
import { sendDepositCode } from '@/lib/domain/deposits/proof';
import { readAccount } from '@/app/_lib/bank-form';
import { depositVisit } from './visit';

const HOME = '/account/direct-deposit';

export async function giveAccount(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, t, language, href } = await depositVisit();
  const checked = readAccount(language, form);
  if ('errors' in checked) return refuse(form, ...checked.errors);
  const made = await draftEnrollment(ctx, actor, checked.account);
  if ('draft' in made) goTo(href(`${HOME}/review`));
  if (made.problem === 'same-account')
    return refuse(form, { field: 'accountNumber', message: t('enroll.same-account') });
  goTo(href(HOME));
}

export async function chooseProof(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, t, language, href } = await depositVisit();
  const way = textOf(form, 'way');
  if (way === 'app') goTo(href('/security/authenticator'));
  const sent = way === 'text' || way === 'letter' ? await sendDepositCode(ctx, actor, way, language) : null;
  if (sent === 'throttled') return refuseFor(form, language, sent);
  if (sent === 'no-address') return refuse(form, { field: 'way', message: t('enroll.noAddress') });
  if (sent === null || sent === 'no-mobile') return refuse(form, { field: 'way', message: t('enroll.chooseWay') });
  goTo(href(`${HOME}/review?sent=1`));
}

export async function confirmAccount(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, session, t, language, href } = await depositVisit();
  const by = { channel: 'web', session, code: textOf(form, 'code') } as const;
  const result = await confirmEnrollment(ctx, actor, { draftId: Number(textOf(form, 'draft')), language, by });
  if ('outcome' in result) goTo(href(`${HOME}?done=confirmed`));
  const { problem } = result;
  if (problem === 'no-draft' || problem === 'frozen') goTo(href(HOME));
  if (problem !== 'second-factor-needed') return refuseFor(form, language, problem);
  // The page had no field for a code, since the last one was still fresh.
  if (!form.has('code')) goTo(href(`${HOME}/review`));
  return refuse(form, { field: 'code', message: t('enroll.needed') });
}

export async function discardDraft(): Promise<void> {
  const { ctx, actor, href } = await depositVisit();
  await cancelEnrollment(ctx, actor, 'draft');
  goTo(href(HOME));
}

export async function cancelRequest(): Promise<void> {
  const { ctx, actor, href } = await depositVisit();
  goTo(href((await cancelEnrollment(ctx, actor)) ? `${HOME}?done=cancelled` : HOME));
}

export async function freezeRequest(): Promise<void> {
  const { ctx, actor, href } = await depositVisit();
  goTo(href((await freezeChange(ctx, actor)) ? '/not-me?done=1' : HOME));
}

export async function stop(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await depositVisit();
  const result = await stopDepositOnline(here.ctx, here.session, textOf(form, 'password'));
  if ('done' in result) goTo(here.href(result.done ? `${HOME}?done=${result.done}` : HOME));
  if (result.problem === 'second-factor-needed') goTo(stepUpAddress(here));
  return refuseFor(form, here.language, result.problem);
}

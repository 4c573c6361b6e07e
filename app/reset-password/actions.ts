'use server';

import { refuseFor } from '@/app/_lib/account-forms';
import { signOut } from '@/app/_lib/auth';
import { writeCookie } from '@/app/_lib/cookies';
import { callerAddress, goTo, visit } from '@/app/_lib/visit';
import { textOf, type FormState } from '@/components/form/state';
import { requestPasswordReset, resetPassword } from '@/lib/domain/identity/password-reset';

export async function askForLink(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, language, href } = await visit();
  const outcome = await requestPasswordReset(ctx, { email: textOf(form, 'email'), address: await callerAddress() });
  if (outcome !== 'accepted') return refuseFor(form, language, outcome === 'throttled' ? 'network-throttled' : outcome);
  goTo(href('/reset-password?sent=1'));
}

export async function choosePassword(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, language, href } = await visit();
  const result = await resetPassword(ctx, { token: textOf(form, 'token'), password: textOf(form, 'newPassword') });
  if ('problem' in result) {
    if (result.problem === 'expired') goTo(href('/reset-password?expired=1'));
    return refuseFor(form, language, result.problem);
  }
  await signOut();
  await writeCookie(ctx, 'device', result.deviceToken);
  goTo(href('/sign-in?reset=1'));
}

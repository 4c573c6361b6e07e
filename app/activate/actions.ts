'use server';

import { refuseFor } from '@/app/_lib/account-forms';
import { signIn } from '@/app/_lib/auth';
import { readCookie, writeCookie } from '@/app/_lib/cookies';
import { callerAddress, goTo, visit } from '@/app/_lib/visit';
import { textOf, type FormState } from '@/components/form/state';
import { activate, checkActivationCode, problemsWithChoices } from '@/lib/domain/identity/activation';
import { problemsWithClaim, requestActivation } from '@/lib/domain/identity/activation-letters';

export async function askForCode(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, language, href } = await visit();
  const claim = {
    number: textOf(form, 'number'),
    birthDate: ['year', 'month', 'day'].map((part) => textOf(form, part).trim().padStart(2, '0')).join('-'),
    ssnLastFour: textOf(form, 'ssn'),
  };
  const outcome = await requestActivation(ctx, { ...claim, language, address: await callerAddress() });
  if (outcome === 'throttled') return refuseFor(form, language, 'network-throttled');
  if (outcome !== 'accepted') return refuseFor(form, language, ...problemsWithClaim(claim));
  goTo(href('/activate/sent'));
}

export async function enterCode(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, language, href } = await visit();
  const number = textOf(form, 'number');
  if (!number.trim()) return refuseFor(form, language, 'number-invalid');
  const check = await checkActivationCode(ctx, { number, code: textOf(form, 'code'), from: await callerAddress() });
  if (check.outcome !== 'right')
    return refuseFor(form, language, check.outcome === 'wrong' ? 'letter-wrong' : 'network-throttled');
  await writeCookie(ctx, 'ticket', check.found.ticket);
  goTo(href('/activate/account'));
}

export async function setUpAccount(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, language, href } = await visit();
  const [email, password] = [textOf(form, 'email'), textOf(form, 'newPassword')];
  const ticket = (await readCookie(ctx, 'ticket')) ?? '';
  const choices = { ticket, email, password, pin: textOf(form, 'pin').trim(), language };
  const problems = await problemsWithChoices(ctx, choices);
  if (problems.length > 0) return refuseFor(form, language, ...problems);
  const result = await activate(ctx, choices);
  if ('problem' in result) {
    if (result.problem === 'expired') goTo(href('/activate/code?expired=1'));
    return refuseFor(form, language, result.problem);
  }
  await writeCookie(ctx, 'ticket', null);
  await signIn(email, password, result.deviceToken);
  goTo(href('/verify-email'));
}

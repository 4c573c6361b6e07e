'use server';

import { notFound } from 'next/navigation';
import { parentVisit } from '@/app/_lib/auth';
import { readAccount } from '@/app/_lib/bank-form';
import { keepWithin } from '@/app/_lib/limits';
import { goTo, returnOrigin } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { cents, parseDollars, type Cents } from '@/lib/base/money';
import { addBankAccount, confirmDeposits } from '@/lib/domain/ach/validation';
import { methodKey, parseMethodKey, removeMethod } from '@/lib/domain/payments/methods';
import { beginCardSetup } from '@/lib/domain/payments/saved-cards';
import { methods } from '@/lib/messages/methods';
import { wordsOf } from '@/lib/messages/words';

export async function addCard(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, language, href, phone } = await parentVisit();
  const back = (await returnOrigin(ctx)) + href('/account/methods');
  const made = await beginCardSetup(ctx, actor, { language, successUrl: `${back}?done=card`, cancelUrl: back });
  if ('problem' in made)
    return refuse(form, { message: wordsOf(methods, language)(`problem.${made.problem}`, { phone }) });
  goTo(made.cardPage);
}

export async function addAccount(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, language, href, phone } = await parentVisit();
  const t = wordsOf(methods, language);
  const checked = readAccount(language, form);
  if ('errors' in checked) return refuse(form, ...checked.errors);
  const by = (['prenote', 'micro-entries'] as const).find((each) => each === textOf(form, 'check'));
  if (!by) return refuse(form, { field: 'check', message: t('problem.check') });
  await keepWithin('bank-accounts-for-user');
  const made = await addBankAccount(ctx, actor, checked.account, by);
  if ('problem' in made) return refuse(form, { message: t(`problem.${made.problem}`, { phone }) });
  goTo(href('/account/methods?done=added'));
}

export async function confirmAccount(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, language, href } = await parentVisit();
  const t = wordsOf(methods, language);
  const id = parseMethodKey(textOf(form, 'method'))?.bankAccountId ?? notFound();
  const given = { first: readDeposit(textOf(form, 'first')), second: readDeposit(textOf(form, 'second')) };
  if (given.first === null || given.second === null) {
    const faults = (['first', 'second'] as const).filter((field) => given[field] === null);
    return refuse(form, ...faults.map((field) => ({ field, message: t('confirm.amount') })));
  }
  const check = await confirmDeposits(ctx, actor, id, [given.first, given.second]);
  if (check.outcome === 'wrong')
    return refuse(form, { field: 'first', message: t('confirm.wrong', { left: check.triesLeft }) });
  goTo(href(check.outcome === 'not-waiting' ? '/account/methods' : `/account/methods?done=${check.outcome}`));
}

/** No deposit reaches a dollar, so "32" can only mean cents. */
function readDeposit(typed: string): Cents | null {
  const amount = /^\d{1,2}$/.test(typed.trim()) ? cents(Number(typed)) : parseDollars(typed);
  return amount !== null && amount > 0 && amount < 100 ? amount : null;
}

export async function remove(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, href } = await parentVisit();
  const ids = parseMethodKey(textOf(form, 'method')) ?? notFound();
  const removed = await removeMethod(ctx, actor, ids);
  goTo(href(removed ? '/account/methods?done=removed' : `/account/methods/${methodKey(ids)}/remove`));
}

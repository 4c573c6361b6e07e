'use server';

import { goTo, returnOrigin } from '@/app/_lib/visit';
import { declined, textsOf } from '@/app/employer/_lib/refusals';
import { goSaying } from '@/app/employer/_lib/visit';
import { textOf, type FormState } from '@/components/form/state';
import type { Day } from '@/lib/base/day';
import { approveRemittance, askForApproval } from '@/lib/domain/remittances/approval';
import { cancelRemittance, confirmRemittance } from '@/lib/domain/remittances/confirm';
import { draftAgain } from '@/lib/domain/remittances/drafts';
import { rulesFrom } from '@/lib/domain/remittances/pay-schedules';
import { choosePlan, type Plan } from '@/lib/domain/remittances/plan';
import { openDraft, remittanceVisit } from './visit';

function planIn(form: FormData, payDate: Day | null): Plan | { problem: 'no-plan' | 'repeat-invalid' } {
  const {
    way,
    repeat: named,
    format,
    ...bank
  } = textsOf(form, ['way', 'repeat', 'format', 'bankName', 'routingNumber', 'companyId']);
  const payOn = (textOf(form, 'payOn') as Day) || null;
  if (way === 'card') return { method: way };
  if (way === 'own-bank') return { method: way, payOn, bank: { ...bank, format: format as 'CCD' | 'CTX' } };
  if (!way.startsWith('debit-')) return { problem: 'no-plan' };
  const repeat = payDate && rulesFrom(payDate).get(named);
  if (named && !repeat) return { problem: 'repeat-invalid' };
  return { method: 'debit', bankAccountId: Number(way.replace('debit-', '')), payOn, repeat };
}

export async function savePlan(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await remittanceVisit('prepare');
  const plan = planIn(form, (await openDraft(here)).totals.lastPayDate);
  const result = 'problem' in plan ? plan : await choosePlan(here.ctx, here.actor, here.id, plan);
  if (!('problem' in result)) goTo(`${here.self}/review`);
  const problem = result.problem === 'date-invalid' ? 'pay-on-invalid' : result.problem;
  return declined(
    here,
    form,
    { problem },
    {
      'no-plan': 'way',
      'account-unavailable': 'way',
      'pay-on-invalid': 'payOn',
      'repeat-invalid': 'repeat',
      'format-invalid': 'format',
      'bank-name-invalid': 'bankName',
      'routing-invalid': 'routingNumber',
      'company-id-invalid': 'companyId',
    },
  );
}

export async function askApproval(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await remittanceVisit('prepare');
  const result = await askForApproval(here.ctx, here.actor, here.id);
  if ('problem' in result) return declined(here, form, result);
  goTo(`${here.self}/review`);
}

/** The second person approves and pays in one step. Their form names the version that they saw. */
export async function confirm(_: FormState | null, form: FormData): Promise<FormState> {
  const approving = form.has('version');
  const here = await remittanceVisit(approving ? 'approve' : 'pay');
  const { ctx, actor, id, language, self } = here;
  if (approving) {
    const approved = await approveRemittance(ctx, actor, id, Number(textOf(form, 'version')));
    if ('problem' in approved) goSaying(`${self}/review`, 'changed');
  }
  const back = (await returnOrigin(ctx)) + self;
  const result = await confirmRemittance(ctx, actor, id, {
    terms: textOf(form, 'terms'),
    language,
    returnUrls: { paid: back, left: back },
  });
  if ('problem' in result) goSaying(`${self}/review`, 'changed');
  goTo(result.cardPage ?? self);
}

export async function cancel(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await remittanceVisit('pay');
  const result = await cancelRemittance(here.ctx, here.actor, here.id);
  if ('problem' in result) return declined(here, form, result);
  goTo(here.self);
}

export async function sendAgain(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await remittanceVisit('prepare');
  const made = await draftAgain(here.ctx, here.actor, here.id);
  if ('problem' in made) return declined(here, form, made);
  goTo(here.at(`/remittances/${made.remittanceId}`));
}

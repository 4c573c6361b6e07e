'use server';

import { readAccount } from '@/app/_lib/bank-form';
import { Refused } from '@/lib/domain/access';
import { confirmEnrollment, draftEnrollment } from '@/lib/domain/deposits/enroll';
import { freezeChange } from '@/lib/domain/deposits/freeze';
import { cancelEnrollment, requestStop } from '@/lib/domain/deposits/manage';
import { choiceOf, FieldsRefused, idOf } from '../../../_lib/form';
import { staffAction } from '../../../_lib/guard';
import { WAITS } from '../../_lib/asking';
import { callerIn } from '../../_lib/person';
import { requireConsent } from '../../_lib/script';

const PROBLEMS = {
  'not-a-payee': 'This person receives support on no case.',
  'same-account': 'Their support already goes to that account.',
  frozen: 'A change was frozen, and must be looked into first.',
};

export const draftDeposit = staffAction('serve-parents', async (here, form) => {
  const { actor } = await callerIn(here, form);
  const typed = readAccount('en', form);
  if ('errors' in typed) throw new FieldsRefused(typed.errors);
  const made = await draftEnrollment(here.ctx, actor, typed.account);
  if ('problem' in made) throw new Refused(PROBLEMS[made.problem]);
  return {};
});

export const confirmDeposit = staffAction('serve-parents', async (here, form) => {
  const { actor, language } = await callerIn(here, form);
  requireConsent(form);
  const result = await confirmEnrollment(here.ctx, actor, { draftId: idOf(form), language, by: { channel: 'agent' } });
  if ('problem' in result) throw new Refused('The account has changed since it was typed. Load this page again.');
  return { said: `The change ${WAITS}` };
});

export const askToStop = staffAction('serve-parents', async (here, form) => {
  await requestStop(here.ctx, (await callerIn(here, form)).actor);
  return { said: `Deposits go on for now. The stop ${WAITS}` };
});

export const endDeposit = staffAction('serve-parents', async (here, form) => {
  const { actor } = await callerIn(here, form);
  const what = choiceOf(form, 'what', ['draft', 'change', 'disowned']);
  if (what === 'disowned') {
    if (!(await freezeChange(here.ctx, actor))) throw new Refused('There is no recent change to freeze.');
    return { said: 'The change is frozen, they are signed out everywhere, and a work item is open.' };
  }
  const only = what === 'draft' ? what : undefined;
  if (!(await cancelEnrollment(here.ctx, actor, only)))
    throw new Refused('There is nothing to take back. Load this page again.');
  return { said: 'The change is taken back.' };
});

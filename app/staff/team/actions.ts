'use server';

import { inviteAgain, inviteStaff } from '@/lib/domain/staff/invitations';
import { changeDuties, listStaff, setDisabled } from '@/lib/domain/staff/members';
import { choiceOf, idOf, optionalText } from '../_lib/form';
import { staffAction } from '../_lib/guard';
import { dutiesOf } from './duties';

export const invite = staffAction('manage-staff', async ({ ctx, actor }, form) => {
  const email = optionalText(form, 'email');
  await inviteStaff(ctx, actor, { ...dutiesOf(form), email, name: optionalText(form, 'name') });
  return { said: `An invitation is on its way to ${email}.` };
});

export const saveDuties = staffAction('manage-staff', async ({ ctx, actor }, form) => {
  const id = idOf(form);
  await changeDuties(ctx, actor, id, dutiesOf(form));
  const waits = (await listStaff(ctx, actor)).some(({ userId, awaitsPromotion }) => userId === id && awaitsPromotion);
  return {
    to: '/staff/team',
    said: waits ? 'Saved. They become a supervisor once another supervisor approves it.' : 'Saved, and in effect now.',
  };
});

export const resetSignIn = staffAction('manage-staff', async ({ ctx, actor }, form) => {
  await inviteAgain(ctx, actor, idOf(form));
  return { said: 'Their old sign-in no longer works, and a new link is on its way to them.' };
});

export const switchAccess = staffAction('manage-staff', async ({ ctx, actor }, form) => {
  const disable = choiceOf(form, 'change', ['disable', 'enable']) === 'disable';
  await setDisabled(ctx, actor, idOf(form), disable);
  return { said: disable ? 'They are signed out, and cannot sign in.' : 'They can sign in again.' };
});

'use server';

import { goTo } from '@/app/_lib/visit';
import { declined } from '@/app/employer/_lib/refusals';
import { employerVisit, goSaying } from '@/app/employer/_lib/visit';
import { textOf, type FormState } from '@/components/form/state';
import { invite, withdrawInvitation } from '@/lib/domain/employers/invitations';
import { changeRole, removeMember, setSafeguards } from '@/lib/domain/employers/members';
import type { Role } from '@/lib/domain/employers/membership';

export async function sendInvitation(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await employerVisit('manage');
  const sent = await invite(here.ctx, here.actor, {
    email: textOf(form, 'email'),
    role: textOf(form, 'role') as Role,
    language: textOf(form, 'language') === 'es' ? 'es' : 'en',
  });
  const fields = { 'email-invalid': 'email', 'already-member': 'email', 'role-invalid': 'role' };
  if ('problem' in sent) return declined(here, form, sent, fields);
  goSaying(here.at('/team'), 'invited');
}

export async function withdraw(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await employerVisit('manage');
  const result = await withdrawInvitation(here.ctx, here.actor, Number(textOf(form, 'invitation')));
  if ('problem' in result) return declined(here, form, result);
  goSaying(here.at('/team'), 'uninvited');
}

export async function changeMember(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await employerVisit('manage');
  const { ctx, actor } = here;
  const userId = Number(textOf(form, 'user'));
  const result = await (form.has('remove')
    ? removeMember(ctx, actor, userId)
    : changeRole(ctx, actor, userId, textOf(form, `role-${userId}`) as Role));
  if ('problem' in result) return declined(here, form, result);
  // They may no longer be allowed on this page.
  if (userId === here.member.userId) goTo(here.href('/employer'));
  goSaying(here.at('/team'), form.has('remove') ? 'memberRemoved' : 'roleChanged');
}

export async function saveSafeguards(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await employerVisit('manage');
  const result = await setSafeguards(here.ctx, here.actor, {
    twoPersonApproval: form.has('twoPersonApproval'),
    secondFactorRequired: form.has('secondFactorRequired'),
  });
  const fields = { 'needs-two-people': 'twoPersonApproval', 'needs-own-second-factor': 'secondFactorRequired' };
  if ('problem' in result) return declined(here, form, result, fields);
  goSaying(here.at('/team'), 'saved');
}

'use server';

import { refuseFor } from '@/app/_lib/account-forms';
import { signOut } from '@/app/_lib/auth';
import { goTo, visit } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { acceptInvitation } from '@/lib/domain/staff/invitations';

export async function join(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx } = await visit();
  const joined = await acceptInvitation(ctx, {
    token: textOf(form, 'token'),
    password: textOf(form, 'newPassword'),
    code: textOf(form, 'code'),
  });
  if ('problem' in joined) {
    if (joined.problem !== 'expired') return refuseFor(form, 'en', joined.problem);
    return refuse(form, { message: 'This link no longer works. Ask an administrator for a new one.' });
  }
  await signOut();
  goTo('/sign-in?next=/staff');
}

'use server';

import { signIn } from '@/app/_lib/auth';
import { goTo } from '@/app/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { parseDay } from '@/lib/base/day';
import { pathIn } from '@/lib/base/language';
import { DEMO_CLERK, DEMO_PASSWORD } from '@/lib/sandbox/demo/cast';
import { sandboxVisit } from './_lib/sandbox';

export async function signInAsDemo(_: FormState | null, form: FormData): Promise<FormState> {
  const { sandbox } = await sandboxVisit();
  const email = textOf(form, 'email');
  const parent = (await sandbox.demoParents()).find((each) => each.email === email);
  if (!parent && email !== DEMO_CLERK.email) return refuse(form, { message: 'That is not one of the demo’s people.' });
  const outcome = await signIn(email, DEMO_PASSWORD);
  if (outcome === 'throttled')
    return refuse(form, { message: 'Too many wrong passwords have been tried. Wait 15 minutes.' });
  if (outcome === 'wrong') return refuse(form, { message: 'This person’s password has been changed.' });
  const home = parent ? pathIn(parent.language, '/account') : '/employer';
  goTo(outcome === 'second-factor' ? `/sign-in/code?next=${home}` : home);
}

/** Both factors are checked as for anyone. The sandbox only plays the authenticator app. */
export async function signInAsStaff(_: FormState | null, form: FormData): Promise<FormState> {
  const { sandbox } = await sandboxVisit();
  const email = textOf(form, 'email');
  const code = await sandbox.staffCode(email);
  const outcome = code && (await signIn(email, DEMO_PASSWORD, undefined, code));
  if (outcome !== 'right') return refuse(form, { message: 'This person’s sign-in has been changed or disabled.' });
  goTo('/staff');
}

/** The form names its destination, so sending it twice moves the clock once. */
export async function moveOn(_: FormState | null, form: FormData): Promise<FormState> {
  const { sandbox } = await sandboxVisit();
  const target = parseDay(textOf(form, 'to'));
  if (!target || target > (await sandbox.nextStop())) {
    return refuse(form, { message: 'The next stop has changed. Load this page again.' });
  }
  await sandbox.moveToEveningOf(target);
  await sandbox.catchUp();
  goTo(`/sandbox?${new URLSearchParams({ since: textOf(form, 'since') })}`);
}

'use server';

import { refresh } from 'next/cache';
import { notFound, redirect } from 'next/navigation';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { instantOf } from '@/lib/base/day';
import { closedUntil } from '@/lib/domain/calls/waiting';
import { sandboxVisit } from '../_lib/sandbox';

const LONGEST_SPEECH = 200;

export async function dial(_: FormState | null, form: FormData): Promise<FormState> {
  const { sandbox } = await sandboxVisit();
  const from = textOf(form, 'from');
  if (!/^\d{10}$/.test(from)) return refuse(form, { field: 'from', message: 'Choose who is calling' });
  redirect(`/sandbox/phone?call=${(await sandbox.phone.dial(`+1${from}`)).id}`);
}

export async function play(form: FormData): Promise<void> {
  const { phone } = (await sandboxVisit()).sandbox;
  const { id } = (await phone.get(textOf(form, 'call'))) ?? notFound();
  const move = textOf(form, 'move');
  if (move === 'hang-up') await phone.hangUp(id);
  else if (move === 'silence') await phone.staySilent(id);
  else if (move === 'say')
    await phone.speak(id, textOf(form, 'words').replace(/\p{C}/gu, ' ').slice(0, LONGEST_SPEECH));
  else await phone.press(id, move.replace(/[^\d*#]/g, ''));
  refresh();
}

export async function skipToOpening(): Promise<void> {
  const { ctx, sandbox } = await sandboxVisit();
  const opensOn = closedUntil(ctx);
  if (opensOn) await sandbox.clock.moveTo(instantOf(opensOn, ctx.policy.contact.opens, ctx.policy.timeZone));
  refresh();
}

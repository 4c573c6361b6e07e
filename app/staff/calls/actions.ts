'use server';

import { textOf } from '@/components/form/state';
import { returnCall } from '@/lib/domain/calls/agents';
import { CALL_REASONS, type CallReason } from '@/lib/domain/calls/reasons';
import { finishCall, takeCall } from '@/lib/domain/staff/calls';
import { closeRecords } from '@/lib/domain/staff/opening';
import { choiceOf, dayOf, optionalText } from '../_lib/form';
import { staffAction } from '../_lib/guard';
import { personPath } from '../people/_lib/person';

export const takeNext = staffAction('take-calls', async ({ ctx, actor }) => {
  const { personId } = await takeCall(ctx, actor);
  return { to: personId ? personPath(personId) : '/staff' };
});

export const putBack = staffAction('take-calls', async ({ ctx, actor }, form) => {
  await returnCall(ctx, actor, optionalText(form, 'call'));
  await closeRecords(ctx, actor);
  return { to: '/staff/calls', said: 'The caller has their place in line again.' };
});

export const closeOrDefer = staffAction('take-calls', async ({ ctx, actor }, form) => {
  const reason = choiceOf(form, 'reason', Object.keys(CALL_REASONS) as CallReason[], 'Choose why they called.');
  const dueOn = textOf(form, 'dueOn') ? dayOf(form, 'dueOn') : undefined;
  await finishCall(ctx, actor, { callId: textOf(form, 'call'), reason, note: optionalText(form, 'note'), dueOn });
  return {
    to: '/staff/calls',
    said: dueOn ? `The call is deferred. It is in your work, due ${dueOn}.` : 'The call is closed.',
  };
});

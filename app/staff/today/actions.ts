'use server';

import { Refused } from '@/lib/domain/access';
import { announce } from '@/lib/domain/calls/announcement';
import { closeByHand } from '@/lib/domain/operations/day';
import { retryJobs } from '@/lib/domain/operations/jobs';
import { dayOf, optionalText, requiredText } from '../_lib/form';
import { staffAction } from '../_lib/guard';

export const closeDayAction = staffAction('close-day', async ({ ctx, actor }, form) => {
  const date = dayOf(form, 'date');
  if (!form.has('sure')) throw new Refused('Check the box to close the day.', 'sure');
  await closeByHand(ctx, actor, date);
  return { said: `${date} is closed, and its files are being delivered.` };
});

export const retryJobsAction = staffAction('close-day', async ({ ctx, actor }, form) => {
  await retryJobs(ctx, actor, optionalText(form, 'task'));
  return { said: 'The jobs are being tried again.' };
});

export const announceAction = staffAction('announce', async ({ ctx, actor }, form) => {
  const en = requiredText(form, 'en', 'Write the message in English.');
  await announce(ctx, actor, { en, es: requiredText(form, 'es', 'Write the message in Spanish.') });
  return { said: 'The message is on the phone line and the website.' };
});

export const endAnnouncementAction = staffAction('announce', async ({ ctx, actor }) => {
  await announce(ctx, actor, null);
  return { said: 'The message is taken down.' };
});

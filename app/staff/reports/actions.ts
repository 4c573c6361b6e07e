'use server';

import { counted } from '@/lib/base/counted';
import { drawSample, recordVerdict } from '@/lib/domain/reports/quality';
import { choiceOf, dayOf, idOf, optionalText } from '../_lib/form';
import { staffAction } from '../_lib/guard';

export const drawSampleAction = staffAction('review-postings', async ({ ctx, actor }, form) => {
  const drawn = await drawSample(ctx, actor, { from: dayOf(form, 'from'), to: dayOf(form, 'to') }, idOf(form, 'size'));
  return { said: `Drew ${counted(drawn, 'line')} at random.` };
});

export const verdictAction = staffAction('review-postings', async ({ ctx, actor }, form) => {
  const verdict = choiceOf(form, 'verdict', ['right', 'wrong']);
  await recordVerdict(ctx, actor, idOf(form), verdict, optionalText(form, 'note'));
  return {
    said: verdict === 'right' ? 'Recorded as right.' : 'Recorded as wrong. A follow-up asks for its correction.',
  };
});

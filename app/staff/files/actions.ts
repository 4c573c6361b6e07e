'use server';

import { Refused } from '@/lib/domain/access';
import { holdRejectedFile } from '@/lib/domain/files/rejection';
import { answerDoubt, retryDeliveries, sendAgain } from '@/lib/domain/files/send-again';
import { choiceOf, optionalText, requiredText } from '../_lib/form';
import { staffAction } from '../_lib/guard';

const SAID = {
  delivered: 'The file is recorded as delivered.',
  sending: 'The file is being sent again.',
  'awaiting-approval': 'The file will go once a second person approves.',
};

export const settleDoubtAction = staffAction('resolve-work', async ({ ctx, actor }, form) => {
  const answer = choiceOf(form, 'answer', ['arrived', 'lost']);
  return { said: SAID[await answerDoubt(ctx, actor, optionalText(form, 'name'), answer)] };
});

export const sendAgainAction = staffAction('close-day', async ({ ctx, actor }, form) => {
  const reason = requiredText(form, 'reason', 'Say who asked for the file again, and why.');
  if (!form.has('sure')) throw new Refused('Ask the recipient first, then check the box.', 'sure');
  const outcome = await sendAgain(
    ctx,
    actor,
    { name: optionalText(form, 'name'), stamp: optionalText(form, 'stamp') },
    reason,
  );
  return { said: SAID[outcome] };
});

export const holdFileAction = staffAction('close-day', async ({ ctx, actor }, form) => {
  const reason = requiredText(form, 'reason', 'Say who at the bank rejected the file, and why.');
  await holdRejectedFile(ctx, actor, optionalText(form, 'name'), reason);
  return { said: 'The file is held, and nothing in it will settle until you record what the bank does.' };
});

export const retryDeliveriesAction = staffAction('close-day', async ({ ctx, actor }) => {
  await retryDeliveries(ctx, actor);
  return { said: 'Delivery is being tried now. Load the page again to see how it went.' };
});

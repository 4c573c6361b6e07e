'use server';

import { Refused } from '@/lib/domain/access';
import { trackDisbursement } from '@/lib/domain/disbursements/history';
import { payAgain, requestStopOrVoid } from '@/lib/domain/disbursements/staff';
import { choiceOf, idOf } from '../../../_lib/form';
import { staffAction } from '../../../_lib/guard';
import { askerIn, reasonIn, WAITS } from '../../_lib/asking';

export const changeDisbursement = staffAction('request-approval', async (here, form) => {
  const { ctx } = here;
  const { actor } = await askerIn(here, form);
  const theirs = await trackDisbursement(ctx, actor, idOf(form));
  if (!theirs) throw new Refused('This person has no such disbursement.');
  const [change, reason] = [
    choiceOf(form, 'change', ['pay-again', 'stop', 'void'], 'Choose what should happen.'),
    reasonIn(form),
  ];
  if (change === 'pay-again') {
    await payAgain(ctx, actor, theirs.id, reason);
    return { said: 'It will be paid again at the next close.' };
  }
  await requestStopOrVoid(ctx, actor, theirs.id, change, reason);
  return { said: `The ${change} ${WAITS}` };
});

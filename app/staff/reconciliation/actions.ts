'use server';

import { recordRefundCheck } from '@/lib/domain/corrections/refund-checks';
import { reconcile } from '@/lib/domain/reconciliation/run';
import { idOf, requiredText } from '../_lib/form';
import { staffAction } from '../_lib/guard';

export const reconcileAction = staffAction('reconcile', async ({ ctx, actor }) => {
  await reconcile(ctx, actor);
  return { said: 'The records have been compared.' };
});

export const recordCheckAction = staffAction('reconcile', async ({ ctx, actor }, form) => {
  await recordRefundCheck(ctx, actor, idOf(form), requiredText(form, 'checkNumber', 'Give the number on the check.'));
  return { said: 'The refund is recorded as paid.' };
});

'use server';

import { EFFECTS, liftBlock, placeBlock, type NewBlock } from '@/lib/domain/blocks/blocks';
import { identifierFrom } from '@/lib/domain/work/shares';
import { choiceOf, idOf, optionalText, requiredText } from '../_lib/form';
import { staffAction } from '../_lib/guard';

function targetIn(form: FormData): NewBlock['on'] {
  const number = (name: string, what: string): string => identifierFrom(requiredText(form, name, `Enter the ${what}.`));
  const on = choiceOf(form, 'on', ['payer', 'case', 'account']);
  if (on === 'payer') return { personId: number('personId', 'participant number') };
  if (on === 'case') return { caseNumber: number('caseNumber', 'case number') };
  return {
    routingNumber: number('routingNumber', 'routing number'),
    accountNumber: number('accountNumber', 'account number'),
  };
}

export const placeBlockAction = staffAction('place-blocks', async ({ ctx, actor }, form) => {
  await placeBlock(ctx, actor, {
    on: targetIn(form),
    effect: choiceOf(form, 'effect', EFFECTS, 'Choose what is to happen.'),
    postTo: {
      caseNumber: identifierFrom(optionalText(form, 'toCase')),
      orderNumber: identifierFrom(optionalText(form, 'toOrder')) || undefined,
    },
    reason: optionalText(form, 'reason'),
  });
  return { to: '/staff/blocks', said: 'It is in force, also on money that has not yet been posted.' };
});

export const liftBlockAction = staffAction('place-blocks', async ({ ctx, actor }, form) => {
  await liftBlock(ctx, actor, idOf(form));
  return { said: 'It is lifted, and any money that it held is released. A blocked account must be entered again.' };
});

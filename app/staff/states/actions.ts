'use server';

import { readAccount } from '@/app/_lib/bank-form';
import { Refused } from '@/lib/domain/access';
import { requestStateAccount } from '@/lib/domain/interstate/directory';
import { optionalText } from '../_lib/form';
import { staffAction } from '../_lib/guard';

const ASKED = 'Sent for approval. Nothing changes until a second supervisor approves it.';

export const changeAccountAction = staffAction('keep-directory', async ({ ctx, actor }, form) => {
  const read = readAccount('en', form);
  if ('errors' in read) throw new Refused(read.errors[0]?.message ?? 'Check the bank details.', read.errors[0]?.field);
  await requestStateAccount(ctx, actor, optionalText(form, 'fips'), read.account);
  return { said: ASKED };
});

export const removeAccountAction = staffAction('keep-directory', async ({ ctx, actor }, form) => {
  await requestStateAccount(ctx, actor, optionalText(form, 'fips'), null);
  return { said: ASKED };
});

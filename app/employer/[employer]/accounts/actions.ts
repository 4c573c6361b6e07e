'use server';

import { accountErrors, typedAccount } from '@/app/_lib/bank-form';
import { keepWithin } from '@/app/_lib/limits';
import { declined, textsOf } from '@/app/employer/_lib/refusals';
import { employerVisit, goSaying } from '@/app/employer/_lib/visit';
import { refuse, textOf, type FormState } from '@/components/form/state';
import { addAccount, askToMergeTpns, removeAccount } from '@/lib/domain/employers/accounts';

export async function saveAccount(_: FormState | null, form: FormData): Promise<FormState> {
  const { ctx, actor, language, at } = await employerVisit('manage');
  await keepWithin('bank-accounts-for-user');
  const added = await addAccount(ctx, actor, typedAccount(form));
  if ('faults' in added) return refuse(form, ...accountErrors(language, added.faults));
  const draft = Number(textOf(form, 'draft'));
  goSaying(at(draft ? `/remittances/${draft}/pay` : '/accounts'), 'accountAdded');
}

export async function dropAccount(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await employerVisit('manage');
  const result = await removeAccount(here.ctx, here.actor, Number(textOf(form, 'account')));
  if ('problem' in result) return declined(here, form, result);
  goSaying(here.at('/accounts'), 'accountRemoved');
}

export async function askToMerge(_: FormState | null, form: FormData): Promise<FormState> {
  const here = await employerVisit('prepare');
  const result = await askToMergeTpns(here.ctx, here.actor, textsOf(form, ['keep', 'merge', 'note']));
  const fields = { 'tpn-not-yours': 'keep', 'tpn-invalid': 'merge', 'note-too-long': 'note' };
  if ('problem' in result) return declined(here, form, result, fields);
  goSaying(here.at('/accounts'), 'reported');
}

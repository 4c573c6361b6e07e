/** A bank account's fields and their reading, wherever one is typed. */
import type { ReactNode } from 'react';
import { Card } from '@/components/card';
import { RadioField, TextField } from '@/components/form/fields';
import { textOf, type FormError } from '@/components/form/state';
import { Assurance } from '@/components/payments/assurance';
import { CheckPicture } from '@/components/payments/check-picture';
import type { Language } from '@/lib/base/language';
import { displayName } from '@/lib/base/names';
import { checkAccount, type AccountFaults, type AccountField, type TypedAccount } from '@/lib/domain/ach/bank-accounts';
import { profileOf } from '@/lib/domain/cases/people';
import { translator } from '@/lib/messages';
import type { SignedIn } from './auth';
import type { Visit } from './visit';

const FIELDS: AccountField[] = ['holderName', 'type', 'routingNumber', 'accountNumber', 'accountNumberAgain'];

interface Props {
  here: Visit & SignedIn;
  /** The name to start with, when it is not the parent's. */
  holderName?: string;
}

export async function AccountFields({ here, holderName }: Props): Promise<ReactNode> {
  const { language } = here;
  const t = translator(language, 'pay');
  const types = (['checking', 'savings'] as const).map((value) => ({ value, label: t(`bank.${value}`) }));
  return (
    <Card>
      <div className="space-y-6">
        <TextField
          name="holderName"
          label={t('bank.holderName')}
          autoComplete={holderName ? 'organization' : 'name'}
          initial={holderName ?? (await parentName(here))}
        />
        <RadioField name="type" label={t('bank.type')} choices={types} initial="checking" />
        <CheckPicture language={language} />
        <TextField kind="digits" name="routingNumber" label={t('bank.routingNumber')} hint={t('bank.routingHint')} />
        <TextField kind="digits" name="accountNumber" label={t('bank.accountNumber')} hint={t('bank.accountHint')} />
        <TextField kind="digits" name="accountNumberAgain" label={t('bank.accountNumberAgain')} />
        <Assurance>{t('bank.kept')}</Assurance>
      </div>
    </Card>
  );
}

async function parentName({ ctx, actor }: Props['here']): Promise<string> {
  const { firstName, lastName } = await profileOf(ctx, actor);
  return displayName(`${firstName} ${lastName}`);
}

export function typedAccount(form: FormData): Record<AccountField, string> {
  return Object.fromEntries(FIELDS.map((field) => [field, textOf(form, field)])) as Record<AccountField, string>;
}

export function accountErrors(language: Language, faults: AccountFaults): FormError[] {
  const t = translator(language, 'pay');
  return FIELDS.flatMap((field) => {
    const fault = faults[field];
    if (!fault) return [];
    // A message's `select` cannot have a hyphen in a key.
    return { field, message: t(`bank.fault.${field}`, { fault: fault === 'is-routing-number' ? 'same' : fault }) };
  });
}

export function readAccount(language: Language, form: FormData): { account: TypedAccount } | { errors: FormError[] } {
  const checked = checkAccount(typedAccount(form));
  return 'account' in checked ? checked : { errors: accountErrors(language, checked.faults) };
}

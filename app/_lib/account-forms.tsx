/** The fields and the refusals that activation, a reset and the security pages share. */
import type { ComponentProps, ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { PasswordField } from '@/components/form/password-field';
import { refuse, type FormState } from '@/components/form/state';
import type { Language } from '@/lib/base/language';
import { SHORTEST_PASSWORD } from '@/lib/domain/identity/rules';
import { translator } from '@/lib/messages';
import { access } from '@/lib/messages/access';
import { wordsOf } from '@/lib/messages/words';

export type AccountProblem = keyof typeof access.en.problem;

const FIELD_OF: Record<AccountProblem, string | undefined> = {
  'number-invalid': 'number',
  'birth-date-invalid': 'month',
  'ssn-invalid': 'ssn',
  'letter-wrong': 'code',
  'code-wrong': 'code',
  'email-invalid': 'email',
  'email-taken': 'email',
  'email-same': 'email',
  'name-missing': undefined,
  'password-wrong': 'password',
  'password-short': 'newPassword',
  'password-long': 'newPassword',
  'password-common': 'newPassword',
  'password-personal': 'newPassword',
  'pin-length': 'pin',
  'pin-simple': 'pin',
  'pin-personal': 'pin',
  'mobile-invalid': 'mobile',
  'consent-missing': 'consent',
  throttled: undefined,
  'network-throttled': undefined,
};

export function refuseFor(form: FormData, language: Language, ...problems: AccountProblem[]): FormState {
  const t = wordsOf(access, language);
  const errors = problems.map((problem) => ({
    field: FIELD_OF[problem],
    message: t(`problem.${problem}`, { length: SHORTEST_PASSWORD }),
  }));
  return refuse(form, ...errors);
}

type PasswordProps = Omit<ComponentProps<typeof PasswordField>, 'words'> & { language: Language };

export function Password({ language, ...field }: PasswordProps): ReactNode {
  const t = translator(language, 'site');
  return <PasswordField {...field} words={{ show: t('showPassword'), hide: t('hidePassword') }} />;
}

export function NewPassword({ language }: { language: Language }): ReactNode {
  const t = wordsOf(access, language);
  return (
    <Password
      language={language}
      name="newPassword"
      label={t('newPassword')}
      hint={t('passwordHint', { length: SHORTEST_PASSWORD })}
      autoComplete="new-password"
    />
  );
}

export function NewPin({ language }: { language: Language }): ReactNode {
  const t = wordsOf(access, language);
  return <TextField name="pin" kind="digits" label={t('pin')} hint={t('pinHint')} />;
}

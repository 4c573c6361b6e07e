/** What the pages for visitors and new users share. */
import type { ReactNode } from 'react';
import type { Visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Section } from '@/components/card';
import { TextField } from '@/components/form/fields';
import { Icon } from '@/components/icon';
import { StepIndicator } from '@/components/step-indicator';
import { SHORTEST_PASSWORD } from '@/lib/domain/identity/rules';
import { DAYS_TO_REMIT } from '@/lib/domain/remittances/check';
import { UPLOAD_LIMITS } from '@/lib/domain/remittances/uploads';
import { employerJoin } from '@/lib/messages/employer-join';
import { wordsOf } from '@/lib/messages/words';

type Speaking = Pick<Visit, 'language'>;

export function JoinSteps({ language, current }: Speaking & { current: number }): ReactNode {
  const t = wordsOf(employerJoin, language);
  const steps = [t('steps.you'), t('steps.business'), t('steps.code')];
  return <StepIndicator label={t('steps.label', { step: String(current + 1) })} steps={steps} current={current} />;
}

export function NewUserFields({ language, children }: Speaking & { children?: ReactNode }): ReactNode {
  const t = wordsOf(employerJoin, language);
  return (
    <>
      <TextField name="name" label={t('signUp.name')} autoComplete="name" />
      {children}
      <TextField
        name="password"
        type="password"
        autoComplete="new-password"
        label={t('signUp.password')}
        hint={t('signUp.passwordHint', { length: String(SHORTEST_PASSWORD) })}
      />
    </>
  );
}

export const NEW_USER_FIELDS = {
  'name-missing': 'name',
  'password-short': 'password',
  'password-long': 'password',
  'password-common': 'password',
  'password-personal': 'password',
};

export function limitWords({ language }: Speaking): string {
  const { megabytes, unzipped, rows } = UPLOAD_LIMITS;
  return wordsOf(employerJoin, language)('limits', { megabytes: String(megabytes), unzipped: String(unzipped), rows });
}

const GUIDE = ['register', 'rows', 'fix', 'pay'] as const;

/** Someone who has `joined` needs neither the first step nor the limits, which the upload form states. */
export function Guide({ here: { language, href }, joined }: { here: Visit; joined?: boolean }): ReactNode {
  const t = wordsOf(employerJoin, language);
  return (
    <Section title={t('guide.title')}>
      <ol className={`grid grid-cols-1 gap-x-12 gap-y-7 py-2 ${joined ? 'lg:grid-cols-3' : 'md:grid-cols-2'}`}>
        {GUIDE.slice(joined ? 1 : 0).map((step, index) => (
          <li key={step} className="flex gap-4">
            <span
              aria-hidden
              className="grid size-9 shrink-0 place-items-center rounded-full bg-accent-pale font-heavy text-accent-deep"
            >
              {index + 1}
            </span>
            <div className="min-w-0">
              <h3 className="text-lg font-bold">{t(`guide.${step}.title`)}</h3>
              <p className="text-muted">{t(`guide.${step}.text`, { days: String(DAYS_TO_REMIT) })}</p>
            </div>
          </li>
        ))}
      </ol>
      <ButtonLink look="small" href={href('/employer/template')}>
        <Icon name="file" />
        {t('guide.template')}
      </ButtonLink>
      {!joined && <p className="text-sm text-muted">{limitWords({ language })}</p>}
    </Section>
  );
}

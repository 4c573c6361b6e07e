import type { ReactNode } from 'react';
import { FormCard } from '@/app/_lib/form-card';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { TextField } from '@/components/form/fields';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { translator } from '@/lib/messages';
import { access } from '@/lib/messages/access';
import { wordsOf } from '@/lib/messages/words';
import { enterCode } from '../actions';
import { NumberField } from '../number-field';
import { ActivationSteps } from '../steps';

export default async function ActivationCodePage(props: RouteProps): Promise<ReactNode> {
  const { language } = await visit();
  const t = wordsOf(access, language);
  return (
    <SitePage title={t('code.title')}>
      <ActivationSteps language={language} at="code" />
      {(await queryOf(props)).expired && <Notice tone="warn" announce title={t('code.expired')} />}
      <Heading>{t('code.title')}</Heading>
      <FormCard
        action={enterCode}
        submit={translator(language, 'site')('continue')}
        other={{ path: '/activate', label: t('code.none') }}
      >
        <NumberField />
        <TextField name="code" kind="digits" label={t('code.label')} hint={t('code.hint')} />
      </FormCard>
    </SitePage>
  );
}

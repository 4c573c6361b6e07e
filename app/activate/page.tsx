import type { ReactNode } from 'react';
import { FormCard } from '@/app/_lib/form-card';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { BirthDateField } from '@/components/form/date-parts';
import { TextField } from '@/components/form/fields';
import { Heading } from '@/components/heading';
import { LinkList, TopicRow } from '@/components/link-list';
import { access } from '@/lib/messages/access';
import { wordsOf } from '@/lib/messages/words';
import { askForCode } from './actions';
import { NumberField } from './number-field';
import { ActivationSteps } from './steps';

export default async function ActivatePage(): Promise<ReactNode> {
  const { language, href } = await visit();
  const t = wordsOf(access, language);
  return (
    <SitePage title={t('ask.title')}>
      <ActivationSteps language={language} at="ask" />
      <Heading lead={t('ask.lead')}>{t('ask.title')}</Heading>
      <LinkList>
        <TopicRow href={href('/activate/code')} icon="mail" title={t('ask.have')}>
          {t('ask.haveText')}
        </TopicRow>
      </LinkList>
      <FormCard action={askForCode} title={t('ask.heading')} submit={t('ask.submit')}>
        <NumberField />
        <BirthDateField
          label={t('ask.birth')}
          hint={t('ask.birthHint')}
          words={{ month: t('ask.month'), day: t('ask.day'), year: t('ask.year') }}
        />
        <TextField name="ssn" kind="digits" label={t('ask.ssn')} hint={t('ask.ssnHint')} />
      </FormCard>
    </SitePage>
  );
}

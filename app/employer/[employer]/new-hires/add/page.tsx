import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionForm } from '@/app/employer/_lib/parts';
import { Confirmation } from '@/components/employer/confirmation';
import { Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { newHires } from '@/lib/messages/new-hires';
import { wordsOf } from '@/lib/messages/words';
import { report } from '../actions';
import { BusinessFields, HireFields, hiresVisit } from '../parts';

export default async function ReportHirePage(): Promise<ReactNode> {
  const here = await hiresVisit('prepare');
  const t = wordsOf(newHires, here.language);
  return (
    <EmployerPage here={here} title={t('add')} section="hires">
      <BackLink href={here.at('/new-hires')}>{t('title')}</BackLink>
      <Heading lead={t('addLead')}>{t('add')}</Heading>
      <ActionForm action={report}>
        <HireFields language={here.language} />
        <BusinessFields here={here} />
        <Confirmation name="confirmed" label={t('confirmed')} />
        <Submit>{t('submit')}</Submit>
      </ActionForm>
    </EmployerPage>
  );
}

import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { FormCard } from '@/app/_lib/form-card';
import { SitePage } from '@/app/_lib/site-page';
import { CurrentPassword, ownerVisit } from '@/app/security/parts';
import { BackLink, Heading } from '@/components/heading';
import { depositStatus } from '@/lib/domain/deposits/status';
import { depositVisit } from '../visit';
import { stop } from '../actions';

export default async function StopDepositPage(): Promise<ReactNode> {
  const { ctx, actor, t, language, href } = await depositVisit();
  const { active, frozen } = await depositStatus(ctx, actor);
  if (!active || frozen) redirect(href('/account/direct-deposit'));
  await ownerVisit();
  return (
    <SitePage title={t('stop')}>
      <BackLink href={href('/account/direct-deposit')}>{t('title')}</BackLink>
      <Heading lead={t('enroll.stopLead')}>{t('stop')}</Heading>
      <FormCard action={stop} submit={t('stop')}>
        <CurrentPassword language={language} />
      </FormCard>
    </SitePage>
  );
}

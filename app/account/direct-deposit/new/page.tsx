import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { SitePage } from '@/app/_lib/site-page';
import { Form, Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { depositStatus } from '@/lib/domain/deposits/status';
import { translator } from '@/lib/messages';
import { AccountFields } from '@/app/_lib/bank-form';
import { depositVisit } from '../visit';
import { giveAccount } from '../actions';
import { EnrollSteps } from '../steps';

export default async function NewDepositPage(): Promise<ReactNode> {
  const here = await depositVisit();
  const { ctx, actor, t, language, href } = here;
  if ((await depositStatus(ctx, actor)).frozen) redirect(href('/account/direct-deposit'));
  const site = translator(language, 'site');
  return (
    <SitePage title={t('enroll.title')}>
      <BackLink href={href('/account/direct-deposit')}>{t('title')}</BackLink>
      <EnrollSteps here={here} current={0} />
      <Heading lead={t('enroll.lead')}>{t('enroll.title')}</Heading>
      <Form action={giveAccount} problemTitle={site('problemTitle')}>
        <AccountFields here={here} />
        <Submit>{site('continue')}</Submit>
      </Form>
    </SitePage>
  );
}

import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import { AccountFields } from '@/app/_lib/bank-form';
import type { RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { Actions } from '@/components/button';
import { Form, Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { PaySteps } from '@/components/payments/steps';
import { translator } from '@/lib/messages';
import { openDraft } from '../../drafts';
import { addAccount } from './actions';

export default async function BankAccountPage(props: RouteProps<'draft'>): Promise<ReactNode> {
  const here = await parentVisit();
  const { language, href } = here;
  const t = translator(language, 'pay');
  const { state, draft } = await openDraft(here, (await props.params).draft);
  if (state !== 'needs-account') redirect(href(`/account/pay/${draft.id}`));

  return (
    <SitePage title={t('bank.title')} section="pay">
      <BackLink href={href(`/account/pay?from=${draft.id}`)}>{t('back')}</BackLink>
      <PaySteps language={language} at="details" />
      <Heading lead={t('bank.lead')}>{t('bank.title')}</Heading>
      <Form action={addAccount} problemTitle={translator(language, 'site')('problemTitle')}>
        <input type="hidden" name="draft" value={draft.id} />
        <AccountFields here={here} />
        <Actions>
          <Submit>{t('continue')}</Submit>
          <p className="text-sm text-muted">{t('notYet')}</p>
        </Actions>
      </Form>
    </SitePage>
  );
}

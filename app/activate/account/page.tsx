import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { NewPassword, NewPin } from '@/app/_lib/account-forms';
import { readCookie } from '@/app/_lib/cookies';
import { FormCard } from '@/app/_lib/form-card';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { TextField } from '@/components/form/fields';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { readTicket, wouldForgetMethods } from '@/lib/domain/identity/activation';
import { access } from '@/lib/messages/access';
import { wordsOf } from '@/lib/messages/words';
import { setUpAccount } from '../actions';
import { ActivationSteps } from '../steps';

export default async function ChooseSignInPage(): Promise<ReactNode> {
  const { ctx, language, href } = await visit();
  const t = wordsOf(access, language);
  const ticket = (await readCookie(ctx, 'ticket')) ?? '';
  const { hasAccount } = (await readTicket(ctx, ticket)) ?? redirect(href('/activate/code?expired=1'));
  return (
    <SitePage title={t('account.title')}>
      <ActivationSteps language={language} at="account" />
      <Heading>{t('account.title')}</Heading>
      {hasAccount && (
        <Notice tone="warn" title={t('account.again')}>
          <p>{t('account.againText')}</p>
        </Notice>
      )}
      {(await wouldForgetMethods(ctx, ticket)) && (
        <Notice tone="warn" title={t('account.methods')}>
          <p>{t('account.methodsText')}</p>
          {hasAccount && (
            <a href={href('/reset-password')} className="link block">
              {t('account.onlyPassword')}
            </a>
          )}
        </Notice>
      )}
      <FormCard action={setUpAccount} submit={t('account.submit')}>
        <TextField name="email" type="email" label={t('email')} hint={t('account.emailHint')} autoComplete="username" />
        <NewPassword language={language} />
        <NewPin language={language} />
      </FormCard>
    </SitePage>
  );
}

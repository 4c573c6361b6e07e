import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { signedIn } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { Actions } from '@/components/button';
import { Card } from '@/components/card';
import { TextField } from '@/components/form/fields';
import { Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { EMPLOYER_PATHS } from '@/lib/domain/employers/paths';
import { readSignUp } from '@/lib/domain/employers/sign-up';
import { employerJoin } from '@/lib/messages/employer-join';
import { wordsOf } from '@/lib/messages/words';
import { JoinSteps, NewUserFields } from '../_lib/joining';
import { ActionForm } from '../_lib/parts';
import { createSignIn, sendSignUpLink } from '../actions';

export default async function SignUpPage(props: RouteProps): Promise<ReactNode> {
  const { ctx, language, href } = await visit();
  if (await signedIn()) redirect(href(EMPLOYER_PATHS.register));
  const { token, sent } = await queryOf(props);
  const email = token ? await readSignUp(ctx, token) : null;
  const t = wordsOf(employerJoin, language);
  if (sent) {
    return (
      <SitePage title={t('signUp.sentTitle')}>
        <JoinSteps language={language} current={0} />
        <Heading lead={t('signUp.sent')}>{t('signUp.sentTitle')}</Heading>
        <a href={href('/employer/sign-up')} className="link block w-fit">
          {t('signUp.noMail')}
        </a>
      </SitePage>
    );
  }
  return (
    <SitePage title={t('signUp.title')}>
      <JoinSteps language={language} current={0} />
      <Heading lead={email ? t('signUp.proved', { email }) : t('signUp.lead')}>{t('signUp.title')}</Heading>
      {token && !email && <Notice tone="info" title={t('signUp.expired')} />}
      <ActionForm action={email ? createSignIn : sendSignUpLink}>
        {email && <input type="hidden" name="token" value={token} />}
        <Card>
          {email ? (
            <NewUserFields language={language} />
          ) : (
            <TextField name="email" type="email" autoComplete="email" label={t('signUp.email')} />
          )}
        </Card>
        <Actions>
          <Submit>{t(email ? 'signUp.submit' : 'signUp.send')}</Submit>
          <a href={href(`/sign-in?next=${EMPLOYER_PATHS.register}`)} className="link">
            {t('haveSignIn')}
          </a>
        </Actions>
      </ActionForm>
    </SitePage>
  );
}

import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { Password } from '@/app/_lib/account-forms';
import { sessionId, signedIn } from '@/app/_lib/auth';
import { localPath, queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { Actions } from '@/components/button';
import { Card } from '@/components/card';
import { TextField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { LinkList, TopicRow } from '@/components/link-list';
import { Notice } from '@/components/notice';
import { awaitingSecondFactor, IDLE_MINUTES, STAFF_IDLE_MINUTES } from '@/lib/domain/identity/sessions';
import { translator } from '@/lib/messages';
import { signInAction } from './actions';
import { audienceOf } from './audience';

export default async function SignInPage(props: RouteProps): Promise<ReactNode> {
  const { ctx, language, href } = await visit();
  const t = translator(language, 'site');
  const query = await queryOf(props);
  const next = localPath(query.next) ?? '/account';
  if (await signedIn()) redirect(href(next));
  const id = await sessionId();
  if (id && (await awaitingSecondFactor(ctx, id))) redirect(href(`/sign-in/code?${new URLSearchParams({ next })}`));

  const audience = audienceOf(next);
  const lead = { parent: t('signIn.lead'), employer: t('signIn.employerLead'), staff: null }[audience];
  return (
    <SitePage title={t('signIn.title')}>
      {query.out && <Notice tone="good" announce title={t('signIn.signedOut')} />}
      {query.reset && <Notice tone="good" announce title={t('signIn.reset')} />}
      {id && !query.reset && (
        <Notice tone="info" announce title={t('signIn.ended')}>
          <p>{t('signIn.endedText', { minutes: audience === 'staff' ? STAFF_IDLE_MINUTES : IDLE_MINUTES })}</p>
        </Notice>
      )}
      <Heading lead={lead}>{t('signIn.title')}</Heading>
      <Card>
        <Form action={signInAction} problemTitle={t('problemTitle')}>
          <input type="hidden" name="next" value={next} />
          <TextField name="email" type="email" label={t('signIn.email')} autoComplete="username" />
          <Password language={language} name="password" label={t('signIn.password')} autoComplete="current-password" />
          <Actions>
            <Submit>{t('nav.signIn')}</Submit>
            <a href={href('/reset-password')} className="link">
              {t('signIn.forgot')}
            </a>
          </Actions>
        </Form>
      </Card>
      {audience === 'employer' && (
        <LinkList>
          <TopicRow href={href('/employer/sign-up')} icon="work" title={t('signIn.signUp')}>
            {t('signIn.signUpText')}
          </TopicRow>
        </LinkList>
      )}
      {audience === 'parent' && (
        <LinkList>
          <TopicRow href={href('/activate')} icon="mail" title={t('signIn.activate')}>
            {t('signIn.activateText')}
          </TopicRow>
          <TopicRow href={href('/pay')} icon="card" title={t('signIn.guest')}>
            {t('signIn.guestText')}
          </TopicRow>
          <TopicRow href={href('/employer')} icon="work" title={t('signIn.employer')}>
            {t('signIn.employerText')}
          </TopicRow>
        </LinkList>
      )}
    </SitePage>
  );
}

import type { ReactNode } from 'react';
import { NewPassword } from '@/app/_lib/account-forms';
import { FormCard } from '@/app/_lib/form-card';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { TextField } from '@/components/form/fields';
import { Heading } from '@/components/heading';
import { LinkList, TopicRow } from '@/components/link-list';
import { Notice } from '@/components/notice';
import { isResetLinkGood, RESET_HOURS } from '@/lib/domain/identity/password-reset';
import { access } from '@/lib/messages/access';
import { wordsOf } from '@/lib/messages/words';
import { askForLink, choosePassword } from './actions';

export default async function ResetPasswordPage(props: RouteProps): Promise<ReactNode> {
  const { ctx, language, href } = await visit();
  const t = wordsOf(access, language);
  const { token, sent, expired } = await queryOf(props);
  if (token && (await isResetLinkGood(ctx, token))) {
    return (
      <SitePage title={t('reset.newTitle')}>
        <Heading lead={t('reset.newLead')}>{t('reset.newTitle')}</Heading>
        <FormCard action={choosePassword} submit={t('reset.save')}>
          <input type="hidden" name="token" value={token} />
          <NewPassword language={language} />
        </FormCard>
      </SitePage>
    );
  }

  const title = t(sent ? 'verify.title' : 'reset.title');
  return (
    <SitePage title={title}>
      {(token || expired) && <Notice tone="warn" announce title={t('reset.expired')} />}
      <Heading lead={sent ? t('reset.sentLead', { hours: RESET_HOURS }) : t('reset.lead')}>{title}</Heading>
      {!sent && (
        <FormCard action={askForLink} submit={t('reset.submit')}>
          <TextField name="email" type="email" label={t('email')} autoComplete="username" />
        </FormCard>
      )}
      <LinkList>
        {sent && (
          <TopicRow href={href('/reset-password')} icon="clock" title={t('reset.again')}>
            {t('reset.againText')}
          </TopicRow>
        )}
        <TopicRow href={href('/activate')} icon="mail" title={t('reset.lost')}>
          {t('reset.lostText')}
        </TopicRow>
      </LinkList>
    </SitePage>
  );
}

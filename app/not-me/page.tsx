import type { ReactNode } from 'react';
import { FormCard } from '@/app/_lib/form-card';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { TextField } from '@/components/form/fields';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { freezeLinkIsGood } from '@/lib/domain/deposits/freeze';
import { payeeSite } from '@/lib/messages/payee-site';
import { wordsOf } from '@/lib/messages/words';
import { freeze } from './actions';

/** Opening the link changes nothing, because mail scanners open links. */
export default async function NotMePage(props: RouteProps): Promise<ReactNode> {
  const { ctx, language, href, phone } = await visit();
  const t = wordsOf(payeeSite, language);
  const { token, done } = await queryOf(props);
  if (done) {
    return (
      <SitePage title={t('notMe.done')}>
        <Heading lead={t('notMe.doneText', { phone })}>{t('notMe.done')}</Heading>
        <ButtonLink href={href('/reset-password')}>{t('notMe.reset')}</ButtonLink>
      </SitePage>
    );
  }
  const good = token !== undefined && (await freezeLinkIsGood(ctx, token));
  return (
    <SitePage title={t('notMe.title')}>
      <Heading>{t('notMe.title')}</Heading>
      {token !== undefined && !good && (
        <Notice tone="warn" title={t('notMe.old')}>
          <p>{t('notMe.oldText', { phone })}</p>
        </Notice>
      )}
      <FormCard action={freeze} submit={t('notMe.submit')}>
        <p>{t('notMe.lead')}</p>
        {good ? (
          <input type="hidden" name="token" value={token} />
        ) : (
          <TextField name="code" kind="digits" label={t('notMe.code')} />
        )}
      </FormCard>
    </SitePage>
  );
}

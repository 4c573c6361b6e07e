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
import { notMe } from '@/lib/messages/not-me';
import { wordsOf } from '@/lib/messages/words';
import { freeze } from './actions';

/** Opening the link changes nothing, because mail scanners open links. */
export default async function NotMePage(props: RouteProps): Promise<ReactNode> {
  const { ctx, language, href, phone } = await visit();
  const t = wordsOf(notMe, language);
  const { token, done } = await queryOf(props);
  if (done) {
    return (
      <SitePage title={t('done')}>
        <Heading lead={t('doneText', { phone })}>{t('done')}</Heading>
        <ButtonLink href={href('/reset-password')}>{t('reset')}</ButtonLink>
      </SitePage>
    );
  }
  const good = token !== undefined && (await freezeLinkIsGood(ctx, token));
  return (
    <SitePage title={t('title')}>
      <Heading>{t('title')}</Heading>
      {token !== undefined && !good && (
        <Notice tone="warn" title={t('old')}>
          <p>{t('oldText', { phone })}</p>
        </Notice>
      )}
      <FormCard action={freeze} submit={t('submit')}>
        <p>{t('lead')}</p>
        {good ? (
          <input type="hidden" name="token" value={token} />
        ) : (
          <TextField name="code" kind="digits" label={t('code')} />
        )}
      </FormCard>
    </SitePage>
  );
}

import type { ReactNode } from 'react';
import { signedIn } from '@/app/_lib/auth';
import type { RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { readInvitation } from '@/lib/domain/employers/invitations';
import { employerJoin } from '@/lib/messages/employer-join';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { NewUserFields } from '../../_lib/joining';
import { ActionButton, ActionForm } from '../../_lib/parts';
import { problemText } from '../../_lib/refusals';
import { withQuery } from '../../_lib/visit';
import { accept, acceptAsNewUser } from '../../actions';

export default async function InvitationPage(props: RouteProps<'token'>): Promise<ReactNode> {
  const [here, user, { token }] = await Promise.all([visit(), signedIn(), props.params]);
  const { ctx, language, href } = here;
  const t = wordsOf(employerJoin, language);
  const invitation = await readInvitation(ctx, token);
  if (!invitation) {
    return (
      <SitePage title={t('invitation.gone')}>
        <Heading lead={problemText(here, 'expired')}>{t('invitation.gone')}</Heading>
        <ButtonLink href={href('/employer')}>{t('title')}</ButtonLink>
      </SitePage>
    );
  }

  const { employerName, email, role, hasSignIn } = invitation;
  const title = t('invitation.title', { employer: employerName });
  const site = wordsOf(employerSite, language);
  const lead = t('invitation.lead', { email, role: site(`role.${role}`), duties: site(`roleText.${role}`) });
  return (
    <SitePage title={title}>
      <Heading lead={lead}>{title}</Heading>
      {!hasSignIn ? (
        <ActionForm action={acceptAsNewUser} hidden={{ token }}>
          <Card>
            <NewUserFields language={language} />
          </Card>
          <Submit>{t('invitation.accept')}</Submit>
        </ActionForm>
      ) : !user ? (
        <ButtonLink href={withQuery(href('/sign-in'), { next: here.path })}>{t('invitation.signIn')}</ButtonLink>
      ) : user.email === email ? (
        <ActionButton look="primary" action={accept} hidden={{ token }}>
          {t('invitation.accept')}
        </ActionButton>
      ) : (
        <Notice tone="warn" title={problemText(here, 'other-email')} />
      )}
    </SitePage>
  );
}

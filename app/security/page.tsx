import type { ReactNode } from 'react';
import { userVisit } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { phoneWords } from '@/app/_lib/visit';
import { Section } from '@/components/card';
import { Heading } from '@/components/heading';
import { LinkList, TopicRow } from '@/components/link-list';
import { Notice } from '@/components/notice';
import { accountOf } from '@/lib/domain/identity/account';
import { access } from '@/lib/messages/access';
import { settings } from '@/lib/messages/settings';
import { wordsOf } from '@/lib/messages/words';
import { Devices } from './devices';

const DONE = Object.keys(settings.en.done) as (keyof typeof settings.en.done)[];

export default async function SecurityPage(props: RouteProps): Promise<ReactNode> {
  const here = await userVisit();
  const { ctx, actor, language, href } = here;
  const t = wordsOf(settings, language);
  const query = await queryOf(props);
  const done = DONE.find((each) => each === query.done);
  const { email, emailVerified, pendingEmail, mobile, textsStopped, secondFactor } = await accountOf(ctx, actor);
  const pending = pendingEmail !== email && pendingEmail;
  const number = mobile && phoneWords(mobile);

  return (
    <SitePage title={t('title')} width="wide">
      {done && <Notice tone="good" announce title={t(`done.${done}`)} />}
      <Heading lead={t('lead')}>{t('title')}</Heading>
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-2">
        <div className="space-y-8">
          <Section title={t('signingIn')}>
            <LinkList>
              <TopicRow
                href={href(pending || !emailVerified ? '/verify-email' : '/security/email')}
                icon="mail"
                title={t('email.name')}
              >
                {pending
                  ? t('email.pending', { email, pending })
                  : emailVerified
                    ? email
                    : t('email.unconfirmed', { email })}
              </TopicRow>
              <TopicRow href={href('/security/password')} icon="lock" title={t('password.name')}>
                {t('password.text')}
              </TopicRow>
              {actor.kind === 'parent' && (
                <TopicRow href={href('/security/pin')} icon="phone" title={wordsOf(access, language)('pin')}>
                  {t('pin.text')}
                </TopicRow>
              )}
              <TopicRow href={href('/security/authenticator')} icon="shield" title={t('app.name')}>
                {secondFactor ? t('app.on', { count: secondFactor.recoveryCodesLeft }) : t('app.off')}
              </TopicRow>
            </LinkList>
          </Section>
          <Section title={t('hearing')}>
            <LinkList>
              <TopicRow href={href('/security/mobile')} icon="mobile" title={t('mobile.name')}>
                {number && textsStopped ? t('mobile.stopped', { number }) : (number ?? t('mobile.none'))}
              </TopicRow>
              <TopicRow href={href('/security/notices')} icon="bell" title={t('notices.name')}>
                {t('notices.text')}
              </TopicRow>
            </LinkList>
          </Section>
        </div>
        <Devices here={here} />
      </div>
    </SitePage>
  );
}

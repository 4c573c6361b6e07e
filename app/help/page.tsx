import type { ReactNode } from 'react';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { Section } from '@/components/card';
import { Heading } from '@/components/heading';
import { LinkList, TopicRow } from '@/components/link-list';
import { help } from '@/lib/messages/help';
import { wordsOf } from '@/lib/messages/words';
import { OwnOffices } from './offices';

const ARTICLES = [
  { name: 'ways-to-pay', icon: 'card' },
  { name: 'timing', icon: 'calendar' },
  { name: 'fees', icon: 'bank' },
  { name: 'receiving', icon: 'done' },
  { name: 'tax-refunds', icon: 'file' },
] as const;

export default async function HelpPage(): Promise<ReactNode> {
  const here = await visit();
  const { language, href } = here;
  const t = wordsOf(help, language);
  return (
    <SitePage title={t('title')}>
      <Heading lead={t('lead')}>{t('title')}</Heading>
      <LinkList>
        {ARTICLES.map(({ name, icon }) => (
          <TopicRow key={name} href={href(`/help/${name}`)} icon={icon} title={t(`articles.${name}.title`)}>
            {t(`articles.${name}.lead`)}
          </TopicRow>
        ))}
        <TopicRow href={href('/help/counties')} icon="phone" title={t('counties.title')}>
          {t('counties.summary')}
        </TopicRow>
      </LinkList>
      <OwnOffices {...here} />
      <Section title={t('more')}>
        <LinkList>
          <TopicRow href={href('/activate')} icon="lock" title={t('links.activate')}>
            {t('activateText')}
          </TopicRow>
          <TopicRow href={href('/account/requests')} icon="alert" title={t('missing')}>
            {t('missingText')}
          </TopicRow>
          <TopicRow href={href('/account/address')} icon="mail" title={t('address')}>
            {t('addressText')}
          </TopicRow>
        </LinkList>
      </Section>
    </SitePage>
  );
}

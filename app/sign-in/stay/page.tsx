import type { ReactNode } from 'react';
import { signedInVisit } from '@/app/_lib/auth';
import { SitePage } from '@/app/_lib/site-page';
import { Heading } from '@/components/heading';
import { translator } from '@/lib/messages';

/** Without JavaScript, the idle warning opens this in a new tab, so that nothing typed in the first is lost. */
export default async function StayPage(): Promise<ReactNode> {
  const t = translator((await signedInVisit()).language, 'site');
  return (
    <SitePage title={t('idle.stayed')}>
      <Heading lead={t('idle.stayedText')}>{t('idle.stayed')}</Heading>
    </SitePage>
  );
}

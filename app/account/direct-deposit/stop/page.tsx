import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { FormCard } from '@/app/_lib/form-card';
import { SitePage } from '@/app/_lib/site-page';
import { CurrentPassword, ownerVisit } from '@/app/security/parts';
import { Card } from '@/components/card';
import { BackLink, Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { depositStatus } from '@/lib/domain/deposits/status';
import { addressOf } from '@/lib/domain/requests/address-change';
import { AddressLines } from '../../address/lines';
import { stop } from '../actions';
import { depositVisit } from '../visit';

const HOME = '/account/direct-deposit';

export default async function StopDepositPage(): Promise<ReactNode> {
  const { ctx, actor, t, language, href } = await depositVisit();
  const { active, frozen } = await depositStatus(ctx, actor);
  if (!active || frozen) redirect(href(HOME));
  await ownerVisit();
  const { address } = await addressOf(ctx, actor);
  const changeAddress = (
    <a href={href('/account/address')} className="link inline-block">
      {t('stopping.address')}
    </a>
  );
  return (
    <SitePage title={t('stop')}>
      <BackLink href={href(HOME)}>{t('title')}</BackLink>
      <Heading lead={t('stopping.lead')}>{t('stop')}</Heading>
      {address.line1 ? (
        <Card title={t('stopping.to')}>
          <AddressLines address={address} />
          <p>{t('stopping.moved')}</p>
          {changeAddress}
        </Card>
      ) : (
        <Notice tone="warn" title={t('stopping.noAddress')}>
          <p>{t('stopping.noAddressText')}</p>
          {changeAddress}
        </Notice>
      )}
      <FormCard action={stop} submit={t('stop')} other={{ path: HOME, label: t('stopping.keep') }}>
        <p>{t('stopping.again')}</p>
        <CurrentPassword language={language} />
      </FormCard>
    </SitePage>
  );
}

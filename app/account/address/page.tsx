import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { partsOf } from '@/app/_lib/sections';
import { SitePage } from '@/app/_lib/site-page';
import { CurrentPassword, ownerVisit } from '@/app/security/parts';
import { Card } from '@/components/card';
import { TextField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import type { Day } from '@/lib/base/day';
import { depositStatus } from '@/lib/domain/deposits/status';
import { addressOf } from '@/lib/domain/requests/address-change';
import { samePlace, type Address } from '@/lib/domain/requests/addresses';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { requests } from '@/lib/messages/requests';
import { wordsOf } from '@/lib/messages/words';
import { changeAddress } from './actions';
import { AddressLines } from './lines';

export default async function AddressPage(props: RouteProps): Promise<ReactNode> {
  const { ctx, actor, language, href, phone } = await parentVisit();
  await ownerVisit();
  const t = wordsOf(requests, language);
  const { address, change, awaitsApproval } = await addressOf(ctx, actor);
  const deposit = (await partsOf(ctx, actor)).receives ? await depositStatus(ctx, actor) : null;
  const query = await queryOf(props);
  const waiting = change && !change.confirmedOn ? change : null;
  const long = (date: Day): string => formatDay(date, language, 'long');
  const field = (name: keyof Address) => ({ name, label: t(`address.label.${name}`), initial: waiting?.address[name] });

  return (
    <SitePage title={t('address.title')}>
      <Heading lead={t('address.lead')}>{t('address.title')}</Heading>
      {awaitsApproval && (
        <Notice tone="info" announce={Boolean(query.asked)} title={t('address.asked')}>
          <p>{t('address.askedText', { phone })}</p>
        </Notice>
      )}
      {waiting && (
        <Notice tone="info" announce={Boolean(query.sent)} title={t('address.waiting')}>
          <AddressLines address={waiting.address} />
          <p>
            {waiting.sentOn
              ? `${t('address.sent', { requested: long(waiting.requestedOn), sent: long(waiting.sentOn) })} ${t('address.slow', { phone })}`
              : t('address.toSend', { requested: long(waiting.requestedOn) })}
          </p>
        </Notice>
      )}
      {deposit && !deposit.active && address.line1 && (
        <Notice tone="plain" title={t('address.checks')}>
          <p>{t('address.checksText')}</p>
          <a href={href('/account/direct-deposit')} className="link inline-block">
            {t('address.deposit')}
          </a>
        </Notice>
      )}
      {change?.confirmedOn && samePlace(change.address, address) && (
        <Notice tone="good" title={t('address.confirmed', { date: long(change.confirmedOn) })} />
      )}
      <Card title={t('address.held')}>
        {address.line1 ? <AddressLines address={address} /> : <p>{t('address.none')}</p>}
      </Card>
      <Form action={changeAddress} problemTitle={translator(language, 'site')('problemTitle')}>
        <Card title={t(waiting ? 'address.formAgain' : 'address.form')}>
          <TextField {...field('line1')} autoComplete="address-line1" />
          <TextField {...field('line2')} autoComplete="address-line2" />
          <TextField {...field('city')} autoComplete="address-level2" />
          <div className="grid grid-cols-1 items-end gap-4 sm:grid-cols-2">
            <TextField
              {...field('state')}
              hint={t('address.stateHint')}
              autoComplete="address-level1"
              autoCapitalize="characters"
            />
            <TextField {...field('zip')} inputMode="numeric" autoComplete="postal-code" />
          </div>
          <p className="text-sm text-muted">{t('address.abroad', { phone })}</p>
          <CurrentPassword language={language} />
        </Card>
        <Submit>{t('address.submit')}</Submit>
      </Form>
    </SitePage>
  );
}

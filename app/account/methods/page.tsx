import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import type { Visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Card, CARD } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { IconBadge } from '@/components/icon';
import { Notice } from '@/components/notice';
import { Assurance } from '@/components/payments/assurance';
import { feeWords, savedWords } from '@/components/payments/words';
import { Tag, type Tone } from '@/components/tag';
import { isUsable, listMethods, type Method, type Standing } from '@/lib/domain/payments/methods';
import { waysToPay } from '@/lib/domain/payments/options';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { methods } from '@/lib/messages/methods';
import { wordsOf } from '@/lib/messages/words';
import { addCard } from './actions';

const TONES: Record<Standing['is'], Tone> = {
  ready: 'good',
  checking: 'info',
  'awaiting-deposits': 'info',
  unconfirmed: 'warn',
  refused: 'bad',
  expired: 'bad',
};

const DONE = ['added', 'card', 'confirmed', 'used-up', 'removed'] as const;

export default async function MethodsPage(props: RouteProps): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, actor, language, href, phone } = here;
  const t = wordsOf(methods, language);
  const pay = translator(language, 'pay');
  const saved = await listMethods(ctx, actor);
  const { card, bank } = await waysToPay(ctx, actor);
  const query = await queryOf(props);
  const done = DONE.find((each) => each === query.done);
  const toAutopay = saved.some(isUsable) && (
    <a href={href('/account/autopay')} className="link inline-block">
      {t('toAutopay')}
    </a>
  );
  const justAdded = done === 'added' || done === 'card' || done === 'confirmed';

  return (
    <SitePage title={t('title')}>
      <Heading lead={t('lead')}>{t('title')}</Heading>
      {done && (
        <Notice tone={done === 'used-up' ? 'bad' : 'good'} announce title={t(`done.${done}`)}>
          {justAdded && toAutopay}
        </Notice>
      )}
      {saved.length === 0 ? (
        <EmptyState icon="card" title={t('none')}>
          {t('noneText')}
        </EmptyState>
      ) : (
        <ul className={`${CARD} divide-y divide-line`}>
          {saved.map((method) => (
            <MethodRow key={method.key} here={here} method={method} />
          ))}
        </ul>
      )}
      <Card title={t('add')}>
        <div className="grid gap-x-6 gap-y-5 sm:grid-cols-2">
          <div className="space-y-2">
            {!bank.barred && <ButtonLink href={href('/account/methods/bank')}>{t('addAccount')}</ButtonLink>}
            <p className="text-sm text-muted">
              {bank.barred
                ? `${pay('start.cardsOnly')} ${pay(`start.${bank.barred}`, { phone })}`
                : t('perPayment', { fee: feeWords(language, bank.fee) })}
            </p>
          </div>
          <div className="space-y-2">
            <Form action={addCard} problemTitle={translator(language, 'site')('problemTitle')}>
              <Submit look="secondary">{t('addCard')}</Submit>
            </Form>
            <p className="text-sm text-muted">{t('perPayment', { fee: feeWords(language, card.fee) })}</p>
          </div>
        </div>
        <Assurance>{t('cardKept')}</Assurance>
      </Card>
      {!justAdded && toAutopay}
    </SitePage>
  );
}

function MethodRow({ here: { language, href }, method }: { here: Visit; method: Method }): ReactNode {
  const t = wordsOf(methods, language);
  const { standing, key } = method;
  const name = savedWords(language, method);
  const date = 'until' in standing ? formatDay(standing.until, language, 'weekday') : '';
  return (
    <li className="flex gap-4 p-5 sm:px-7">
      <span className="max-sm:hidden">
        <IconBadge name={'card' in method ? 'card' : 'bank'} />
      </span>
      <div className="min-w-0 flex-1 space-y-2">
        <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-1">
          <div>
            <h2 className="font-bold">{name}</h2>
            <p className="text-sm text-muted">
              {'card' in method
                ? t('expires', { month: formatDay(method.card.expiresOn, language, 'month') })
                : method.account.holderName}
            </p>
          </div>
          <Tag tone={TONES[standing.is]}>{t(`tag.${standing.is}`)}</Tag>
        </div>
        {standing.is !== 'ready' && <p className="text-sm">{t(`standing.${standing.is}`, { date })}</p>}
        <div className="flex flex-wrap items-center gap-x-5 gap-y-2">
          {standing.is === 'unconfirmed' && (
            <ButtonLink look="small" href={href(`/account/methods/${key}/confirm`)}>
              {t('confirm.link')}
            </ButtonLink>
          )}
          <a href={href(`/account/methods/${key}/remove`)} className="link py-1 text-sm">
            {t('remove.link')}
            <span className="sr-only"> {name}</span>
          </a>
        </div>
      </div>
    </li>
  );
}

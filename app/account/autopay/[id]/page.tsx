import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { formatDollars } from '@/lib/base/money';
import { isLive } from '@/lib/domain/autopay/autopay';
import { autopayRecord, nextPayment, type NextDate } from '@/lib/domain/autopay/outlook';
import { translator } from '@/lib/messages';
import { autopay } from '@/lib/messages/autopay';
import { formatDay } from '@/lib/messages/dates';
import { wordsOf } from '@/lib/messages/words';
import { AutopayTag, AutopayTrouble, NextDates, TermsList } from '../parts';
import { onceOf } from '../words';
import { ChangeForm } from './change-form';
import { Authorizations, PastDates } from './past';

const DONE = ['set', 'skip', 'unskip', 'pause', 'resume', 'cancel', 'late'] as const;

export default async function AutopayPage(props: RouteProps<'id'>): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, actor, language, href } = here;
  const t = wordsOf(autopay, language);
  const record = (await autopayRecord(ctx, actor, Number((await props.params).id))) ?? notFound();
  const { id, terms, status, trouble } = record;
  const query = await queryOf(props);
  const done = DONE.find((each) => each === query.done);
  const title = t('name', onceOf(terms));
  const edit = href(`/account/autopay/new?edit=${id}`);
  const next = trouble ? undefined : nextPayment(record);

  const skipButton = ({ dueOn, skipped }: NextDate): ReactNode => (
    <ChangeForm language={language} id={id} what={skipped ? 'unskip' : 'skip'} date={dueOn}>
      <Submit look="small">
        {t(skipped ? 'dates.unskip' : 'dates.skip')}
        <span className="sr-only"> {formatDay(dueOn, language, 'monthDay')}</span>
      </Submit>
    </ChangeForm>
  );

  return (
    <SitePage title={title}>
      <BackLink href={href('/account/autopay')}>{translator(language, 'pay')('back')}</BackLink>
      <Heading>{title}</Heading>
      {done && <Notice tone={done === 'late' ? 'warn' : 'good'} announce title={t(`done.${done}`)} />}
      <AutopayTrouble here={here} view={record} />
      {next && (
        <div className="spotlight rounded-3xl p-6 sm:p-8">
          <h2 className="font-bold text-accent-pale">{t('nextPayment')}</h2>
          <p className="mt-1 text-title font-heavy tabular-nums">{formatDollars(next.total)}</p>
          <p className="mt-1 font-bold first-letter:uppercase">{formatDay(next.dueOn, language, 'weekday')}</p>
        </div>
      )}
      <Card title={translator(language, 'pay')('review.how')} aside={<AutopayTag language={language} view={record} />}>
        <TermsList language={language} terms={terms} method={record.method} />
        {status === 'paused' && <p className="text-muted">{t('pausedText')}</p>}
        {isLive(record) && (
          <div className="flex flex-wrap items-center gap-3">
            <ButtonLink look="small" href={edit}>
              {t('edit')}
            </ButtonLink>
            {terms.rule && (
              <ChangeForm language={language} id={id} what={status === 'paused' ? 'resume' : 'pause'}>
                <Submit look="small">{t(status === 'paused' ? 'resume' : 'pause')}</Submit>
              </ChangeForm>
            )}
            <ButtonLink look="small" href={href(`/account/autopay/${id}/cancel`)}>
              {t('cancel.link')}
            </ButtonLink>
          </div>
        )}
      </Card>
      {record.next.length > 0 && (
        <NextDates here={here} terms={terms} dates={record.next} actionFor={terms.rule ? skipButton : undefined} />
      )}
      {record.past.length > 0 && <PastDates here={here} runs={record.past} />}
      <Authorizations here={here} agreed={record.authorizations} />
    </SitePage>
  );
}

import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { employerVisit } from '@/app/employer/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Section } from '@/components/card';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { formatDollars } from '@/lib/base/money';
import { listAccounts } from '@/lib/domain/employers/accounts';
import { lastToRepeat } from '@/lib/domain/remittances/drafts';
import { listRemittances, listUnpaid } from '@/lib/domain/remittances/history';
import { listSchedules } from '@/lib/domain/remittances/schedules';
import { formatDay } from '@/lib/messages/dates';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { RepeatForm } from './remit/repeat-form';
import { payDatesOf, RemittanceList } from './remittance-list';

const SHOWN = 5;

export default async function OverviewPage(): Promise<ReactNode> {
  const here = await employerVisit('see');
  const { ctx, actor, language, at, may } = here;
  const t = wordsOf(employerSite, language);
  const [last, drafts, sent, accounts, schedules, unpaid] = await Promise.all([
    lastToRepeat(ctx, actor),
    listRemittances(ctx, actor, { drafts: true, size: SHOWN }),
    listRemittances(ctx, actor, { size: SHOWN }),
    listAccounts(ctx, actor),
    listSchedules(ctx, actor),
    listUnpaid(ctx, actor),
  ]);
  const seeAll = (
    <a href={at('/remittances')} className="link text-sm">
      {t('home.all')}
    </a>
  );

  return (
    <EmployerPage here={here} title={t('nav.overview')} section="overview" width="wide">
      <Heading>{t('home.hello', { name: here.member.name })}</Heading>
      {unpaid.map(({ id, status, total, totals }) => (
        <Notice
          key={id}
          tone="bad"
          title={t('home.unpaid', { status, amount: formatDollars(total), date: payDatesOf(totals, language) })}
        >
          <p>
            {t('home.unpaidText')}{' '}
            <a href={at(`/remittances/${id}`)} className="link">
              {t('home.unpaidLink')}
            </a>
          </p>
        </Notice>
      ))}
      {schedules.map(({ id, next }) => (
        <Notice
          key={id}
          tone="info"
          title={t('home.repeating', {
            amount: formatDollars(next.total),
            date: formatDay(next.payDay, language, 'monthDay'),
          })}
        >
          <p>
            {t('home.repeatingText')}{' '}
            <a href={at('/repeats')} className="link">
              {t('nav.repeats')}
            </a>
          </p>
        </Notice>
      ))}
      <div className="spotlight flex flex-wrap items-center justify-between gap-x-10 gap-y-6 rounded-3xl p-5 sm:p-10">
        {last ? (
          <div className="min-w-0">
            <h2 className="font-bold text-accent-pale">{t('home.last')}</h2>
            <p className="text-display font-heavy tabular-nums">{formatDollars(last.amount)}</p>
            <p className="mt-1 font-bold sm:text-lg">
              {t('home.lastFor', { date: formatDay(last.payDate, language, 'long') })}
            </p>
            {may('prepare') && (
              <a href={at('/remit')} className="link mt-4 block w-fit text-white">
                {t('home.other')}
              </a>
            )}
          </div>
        ) : (
          <div>
            <h2 className="text-title font-heavy">{t('home.first')}</h2>
            <p className="mt-2 text-accent-pale">{t('home.firstText')}</p>
          </div>
        )}
        {may('prepare') &&
          (last ? (
            <div className="min-w-0 rounded-2xl bg-white p-4 text-ink [--focus:var(--color-ink)] max-sm:w-full sm:p-6">
              <RepeatForm language={language} last={last} look="primary" />
            </div>
          ) : (
            <ButtonLink look="inverse" href={at('/remit')}>
              {t('home.start')}
            </ButtonLink>
          ))}
      </div>
      {accounts.length === 0 && may('manage') && (
        <Notice tone="info" title={t('home.noAccount')}>
          <a href={at('/accounts/add')} className="link">
            {t('accounts.add')}
          </a>
        </Notice>
      )}
      {drafts.total > 0 && (
        <Section title={t('home.drafts')} aside={drafts.total > SHOWN && seeAll}>
          <RemittanceList here={here} items={drafts.items} />
        </Section>
      )}
      <Section title={t('home.recent')} aside={sent.total > 0 && seeAll}>
        <RemittanceList here={here} items={sent.items} />
      </Section>
    </EmployerPage>
  );
}

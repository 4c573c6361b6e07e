import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionButton, GuardedButton } from '@/app/employer/_lib/parts';
import { problemText } from '@/app/employer/_lib/refusals';
import { employerVisit } from '@/app/employer/_lib/visit';
import { Card } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { Heading } from '@/components/heading';
import { accountWords } from '@/components/payments/words';
import { AmountRow, FactRow, SummaryList } from '@/components/summary-list';
import { formatDollars } from '@/lib/base/money';
import { listSchedules } from '@/lib/domain/remittances/schedules';
import { formatDay } from '@/lib/messages/dates';
import { employerPay } from '@/lib/messages/employer-pay';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { skipOrStop } from './actions';
import { ruleWords } from './rule-words';

export default async function RepeatsPage(): Promise<ReactNode> {
  const here = await employerVisit('see');
  const { ctx, actor, language, at } = here;
  const t = wordsOf(employerPay, language);
  const title = wordsOf(employerSite, language)('nav.repeats');
  const schedules = await listSchedules(ctx, actor);

  return (
    <EmployerPage here={here} title={title} section="repeats">
      <Heading>{title}</Heading>
      {schedules.length === 0 && (
        <EmptyState icon="calendar" title={t('repeats.none')}>
          {t('repeats.noneText')}
        </EmptyState>
      )}
      {schedules.map(({ id, remittanceId, rule, account, next, payDays }) => (
        <Card
          key={id}
          title={ruleWords(language, rule)}
          aside={
            <a href={at(`/remittances/${remittanceId}`)} className="link text-sm">
              {t('numbered', { id: String(remittanceId) })}
            </a>
          }
        >
          <SummaryList>
            <AmountRow total label={t('repeats.amount')} note={t('facts.support', { count: next.rowCount })}>
              {formatDollars(next.total)}
            </AmountRow>
            <FactRow label={t('repeats.next')}>
              {payDays.map((day) => formatDay(day, language, 'short')).join(' · ')}
            </FactRow>
            <FactRow label={t('facts.way')}>
              {account ? accountWords(language, account) : problemText(here, 'account-unavailable')}
            </FactRow>
          </SummaryList>
          {next.differences > 0 && (
            <p className="rounded-xl bg-warn-wash p-4 text-sm">
              {t('repeats.differences', { count: next.differences })}
            </p>
          )}
          <ActionButton action={skipOrStop} hidden={{ schedule: id, skip: next.payDay }}>
            {t('repeats.skip', { date: formatDay(next.payDay, language, 'monthDay') })}
          </ActionButton>
          <GuardedButton
            action={skipOrStop}
            hidden={{ schedule: id }}
            label={t('repeats.stop')}
            warning={t('repeats.stopText')}
          >
            {t('repeats.stopYes')}
          </GuardedButton>
        </Card>
      ))}
    </EmployerPage>
  );
}

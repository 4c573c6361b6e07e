import type { ReactNode } from 'react';
import type { Visit } from '@/app/_lib/visit';
import { Card } from '@/components/card';
import { Notice, Quotation } from '@/components/notice';
import { savedWords } from '@/components/payments/words';
import { FactRow, SummaryList } from '@/components/summary-list';
import { Tag, type Tone } from '@/components/tag';
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import { amountOf } from '@/lib/domain/autopay/amounts';
import type { Terms } from '@/lib/domain/autopay/autopay';
import type { AutopayView, NextDate } from '@/lib/domain/autopay/outlook';
import { scheduleWords } from '@/lib/domain/autopay/words';
import type { Method } from '@/lib/domain/payments/methods';
import { translator } from '@/lib/messages';
import { autopay } from '@/lib/messages/autopay';
import { formatDay, formatTime } from '@/lib/messages/dates';
import { wordsOf } from '@/lib/messages/words';
import { onceOf } from './words';

const TONES: Record<AutopayView['status'], Tone> = {
  active: 'good',
  paused: 'warn',
  finished: 'plain',
  cancelled: 'plain',
  'case-closed': 'plain',
};

export function AutopayTag({ language, view }: { language: Language; view: AutopayView }): ReactNode {
  const t = wordsOf(autopay, language);
  if (view.trouble && view.status === 'active') return <Tag tone="bad">{t('trouble.tag')}</Tag>;
  return <Tag tone={TONES[view.status]}>{t(`status.${view.status}`, onceOf(view.terms))}</Tag>;
}

/** Why the next payment would fail, if it would. */
export function AutopayTrouble({ here: { language, href }, view }: { here: Visit; view: AutopayView }): ReactNode {
  const t = wordsOf(autopay, language);
  if (!view.trouble) return null;
  return (
    <Notice tone="bad" title={t('trouble.title')}>
      <p>{t(`trouble.${view.trouble}`)}</p>
      <a href={href(`/account/autopay/new?edit=${view.id}#way`)} className="link inline-block">
        {t('trouble.fix')}
      </a>
    </Notice>
  );
}

export function TermsList({
  language,
  terms,
  method,
}: {
  language: Language;
  terms: Terms;
  method: Method | undefined;
}): ReactNode {
  const t = wordsOf(autopay, language);
  return (
    <SummaryList>
      <FactRow label={t('review.when')}>{scheduleWords(language, terms)}</FactRow>
      <FactRow label={t('review.amount')}>
        {terms.basis === 'fixed' ? formatDollars(amountOf(terms)) : t('form.billed')}
      </FactRow>
      {method && <FactRow label={translator(language, 'pay')('review.way')}>{savedWords(language, method)}</FactRow>}
    </SummaryList>
  );
}

export function Authorization({ text }: { text: string | null }): ReactNode {
  return (
    <Quotation>
      <p className="whitespace-pre-line">{text}</p>
    </Quotation>
  );
}

interface DatesProps {
  here: Visit;
  terms: Terms;
  dates: NextDate[];
  /** A button to go with a date. */
  actionFor?(date: NextDate): ReactNode;
}

export function NextDates({ here: { ctx, language }, terms, dates, actionFor }: DatesProps): ReactNode {
  const t = wordsOf(autopay, language);
  const pay = translator(language, 'pay');
  const cutoff = formatTime(ctx.policy.cutoff, dates[0]?.dueOn ?? terms.startOn, ctx.policy.timeZone, language);
  return (
    <Card title={t('dates.title', onceOf(terms))}>
      <ol className="divide-y divide-line">
        {dates.map((date) => {
          const pays = !date.skipped && date.total > 0;
          return (
            <li key={date.dueOn} className="flex items-center justify-between gap-4 py-3 first:pt-0">
              <div className="min-w-0">
                <p className={`font-bold first-letter:uppercase ${pays ? '' : 'text-muted'}`}>
                  {formatDay(date.dueOn, language, 'weekday')}
                </p>
                <p className="text-sm text-muted">
                  {pays
                    ? pay(date.delayed ? 'start.validating' : 'start.credited', {
                        date: formatDay(date.creditedOn, language, 'monthDay'),
                      })
                    : t(date.skipped ? 'dates.skipped' : 'dates.nothing')}
                </p>
                {pays && date.nextMonth && <Tag tone="warn">{t('dates.nextMonth')}</Tag>}
              </div>
              <div className="flex shrink-0 items-center gap-x-4 gap-y-1 max-sm:flex-col max-sm:items-end">
                {pays && <span className="font-bold tabular-nums">{formatDollars(date.total)}</span>}
                {actionFor?.(date)}
              </div>
            </li>
          );
        })}
      </ol>
      <p className="text-sm text-muted">
        {t('dates.until', { cutoff, ...onceOf(terms) })} {terms.basis === 'billed' && t('dates.estimate')}
      </p>
    </Card>
  );
}

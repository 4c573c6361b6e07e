import type { ReactNode } from 'react';
import type { EmployerVisit } from '@/app/employer/_lib/visit';
import { EmptyState } from '@/components/empty-state';
import { LinkList, LinkRow } from '@/components/link-list';
import { Tag, type Tone } from '@/components/tag';
import type { Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import type { RemittanceSummary } from '@/lib/domain/remittances/history';
import type { Totals } from '@/lib/domain/remittances/totals';
import type { LineStatus } from '@/lib/domain/remittances/status';
import { formatDay } from '@/lib/messages/dates';
import { employerDraft } from '@/lib/messages/employer-draft';
import { employerPay } from '@/lib/messages/employer-pay';
import { employerSite } from '@/lib/messages/employer-site';
import { remittances } from '@/lib/messages/remittances';
import { wordsOf } from '@/lib/messages/words';

export const STATUS_TONES: Record<LineStatus, Tone> = {
  unfinished: 'warn',
  'awaiting-credit': 'warn',
  authorized: 'info',
  received: 'info',
  sent: 'info',
  posted: 'good',
  'in-review': 'warn',
  cancelled: 'plain',
  failed: 'bad',
  returned: 'bad',
};

export function StatusTag({ language, status }: { language: Language; status: LineStatus }): ReactNode {
  return <Tag tone={STATUS_TONES[status]}>{wordsOf(remittances, language)(`status.${status}`)}</Tag>;
}

/** One pay date, or the first and the last. Empty when no row would be paid. */
export function payDatesOf({ firstPayDate, lastPayDate }: Totals, language: Language): string {
  const days = [...new Set([firstPayDate, lastPayDate])];
  return days.flatMap((day) => (day ? [formatDay(day, language, 'short')] : [])).join(' – ');
}

export function RemittanceList({ here, items }: { here: EmployerVisit; items: RemittanceSummary[] }): ReactNode {
  const { language, at } = here;
  const [site, t] = [wordsOf(employerSite, language), wordsOf(employerDraft, language)];
  if (items.length === 0) {
    return (
      <EmptyState icon="clock" title={site('home.none')}>
        {site('home.noneText')}
      </EmptyState>
    );
  }
  return (
    <LinkList>
      {items.map(({ id, status, totals, total, fileName, origin, approvalAsked }) => {
        const number = wordsOf(employerPay, language)('numbered', { id: String(id) });
        return (
          <LinkRow key={id} href={at(`/remittances/${id}`)}>
            <div className="flex flex-wrap items-baseline justify-between gap-x-4">
              <span className="font-bold text-accent">{payDatesOf(totals, language) || number}</span>{' '}
              {totals.lastPayDate && <span className="text-lg font-bold tabular-nums">{formatDollars(total)}</span>}
            </div>
            <div className="mt-1 flex flex-wrap items-center justify-between gap-x-4 gap-y-1">
              <span className="min-w-0 text-sm wrap-anywhere text-muted">{fileName || t(`origin.${origin}`)}</span>{' '}
              {status === 'reading' || status === 'stopped' || status === 'draft' ? (
                <Tag tone={approvalAsked || status === 'stopped' ? 'warn' : 'plain'}>
                  {t(`state.${approvalAsked ? 'asked' : status}`)}
                </Tag>
              ) : (
                <StatusTag language={language} status={status} />
              )}
            </div>
          </LinkRow>
        );
      })}
    </LinkList>
  );
}

import type { ReactNode } from 'react';
import { pathIn, type Language } from '@/lib/base/language';
import { formatDollars } from '@/lib/base/money';
import type { PlainStatus } from '@/lib/domain/payments/tracking';
import type { Entry } from '@/lib/domain/records/history';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { EmptyState } from '../empty-state';
import { LinkList } from '../link-list';
import { MoneyRow } from '../money-row';
import { howWords, statusWords } from '../records/words';
import { Tag, type Tone } from '../tag';

const STATUS_TONES: Record<PlainStatus, Tone> = {
  unfinished: 'warn',
  authorized: 'info',
  received: 'info',
  sent: 'info',
  posted: 'good',
  'in-review': 'warn',
  cancelled: 'plain',
  failed: 'bad',
  returned: 'bad',
};

export function StatusTag({ language, status }: { language: Language; status: PlainStatus }): ReactNode {
  return <Tag tone={STATUS_TONES[status]}>{translator(language, 'tracking')(`status.${status}`)}</Tag>;
}

function pathOf({ payment, report }: Entry): string {
  return payment ? `/account/payments/${payment.confirmation}` : `/account/activity/${report.id}`;
}

export function PaymentList({ language, entries }: { language: Language; entries: Entry[] }): ReactNode {
  const t = translator(language, 'account');
  if (entries.length === 0) {
    return (
      <EmptyState icon="clock" title={t('history.empty')}>
        {t('history.emptyText')}
      </EmptyState>
    );
  }
  return (
    <LinkList>
      {entries.map((entry) => (
        <MoneyRow
          key={pathOf(entry)}
          href={pathIn(language, pathOf(entry))}
          date={formatDay(entry.on, language, 'short')}
          amount={formatDollars(entry.amount)}
          how={howWords(language, entry)}
          tone={entry.payment ? STATUS_TONES[entry.payment.status] : 'plain'}
          status={statusWords(language, entry)}
        />
      ))}
    </LinkList>
  );
}

import type { ReactNode } from 'react';
import type { Day } from '@/lib/base/day';
import type { Language } from '@/lib/base/language';
import type { ShownAccount } from '@/lib/domain/ach/bank-accounts';
import type { ShownCard } from '@/lib/domain/payments/saved-cards';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { FactRow, SummaryList } from '../summary-list';
import { accountWords, cardWords } from './words';

interface Props {
  language: Language;
  /** Null for a card. */
  debit: { account: ShownAccount; settlesOn: Day } | null;
  savedCard?: ShownCard | null;
  creditedOn: Day;
  /** More rows. */
  children?: ReactNode;
}

export function HowAndWhen({ language, debit, savedCard, creditedOn, children }: Props): ReactNode {
  const t = translator(language, 'pay');
  return (
    <SummaryList>
      <FactRow label={t('review.way')} note={debit?.account.holderName}>
        {debit ? accountWords(language, debit.account) : savedCard ? cardWords(language, savedCard) : t('card')}
      </FactRow>
      {debit && <FactRow label={t('review.leaves')}>{formatDay(debit.settlesOn, language, 'weekday')}</FactRow>}
      <FactRow label={t('review.credited')}>{formatDay(creditedOn, language, 'weekday')}</FactRow>
      {children}
    </SummaryList>
  );
}

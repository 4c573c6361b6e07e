import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Tag } from '@/components/tag';
import type { DepositStatus } from '@/lib/domain/deposits/status';
import { depositInWords } from '@/lib/domain/disbursements/words';
import type { PayeeVisit } from '../received/visit';

export function DepositTag({ here: { t }, deposit }: { here: PayeeVisit; deposit: DepositStatus }): ReactNode {
  return deposit.active ? (
    <Tag tone="good">{t('deposit.tag.active')}</Tag>
  ) : (
    <Tag tone="plain">{t('deposit.tag.checks')}</Tag>
  );
}

export function HowPaid({ here, deposit }: { here: PayeeVisit; deposit: DepositStatus }): ReactNode {
  const { t, language, href } = here;
  const begun = deposit.active ?? deposit.pending ?? deposit.draft ?? deposit.frozen;
  return (
    <Card title={t('deposit.how')} aside={<DepositTag here={here} deposit={deposit} />}>
      {depositInWords(deposit, language).map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {deposit.draft && <p>{t('deposit.draftText', { lastFour: deposit.draft.lastFour })}</p>}
      <ButtonLink look="small" href={href(begun ? '/account/direct-deposit' : '/account/direct-deposit/new')}>
        {t(begun ? 'deposit.manage' : 'deposit.begin')}
      </ButtonLink>
    </Card>
  );
}

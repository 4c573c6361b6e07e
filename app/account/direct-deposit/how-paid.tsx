import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Tag } from '@/components/tag';
import type { DepositStatus } from '@/lib/domain/deposits/status';
import { depositInWords } from '@/lib/domain/disbursements/words';
import { depositVisit, type DepositVisit } from './visit';

export function DepositTag({ here: { t }, deposit }: { here: DepositVisit; deposit: DepositStatus }): ReactNode {
  return deposit.active ? <Tag tone="good">{t('tag.active')}</Tag> : <Tag tone="plain">{t('tag.checks')}</Tag>;
}

export async function HowPaid({ deposit }: { deposit: DepositStatus }): Promise<ReactNode> {
  const here = await depositVisit();
  const { t, language, href } = here;
  const [path, label] = nextStep(deposit);
  return (
    <Card title={t('how')} aside={<DepositTag here={here} deposit={deposit} />}>
      {depositInWords(deposit, language).map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {deposit.draft && <p>{t('draftText', { lastFour: deposit.draft.lastFour })}</p>}
      <ButtonLink look="small" href={href(`/account/direct-deposit${path}`)}>
        {t(label)}
      </ButtonLink>
    </Card>
  );
}

function nextStep({
  active,
  pending,
  draft,
  frozen,
}: DepositStatus): [path: string, label: 'finish' | 'manage' | 'begin'] {
  if (draft) return ['/review', 'finish'];
  return active || pending || frozen ? ['', 'manage'] : ['/new', 'begin'];
}

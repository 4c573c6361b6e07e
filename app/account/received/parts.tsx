import type { ReactNode } from 'react';
import { Actions, Button, ButtonLink } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { LinkList } from '@/components/link-list';
import { MoneyRow } from '@/components/money-row';
import { Notice } from '@/components/notice';
import { AmountRow, SummaryList } from '@/components/summary-list';
import type { Tone } from '@/components/tag';
import { Timeline, type Milestone } from '@/components/timeline';
import type { Day } from '@/lib/base/day';
import { formatDollars } from '@/lib/base/money';
import type { Hold } from '@/lib/domain/activity/holds';
import type { Disbursement, PlainStatus } from '@/lib/domain/disbursements/history';
import { disbursementInWords } from '@/lib/domain/disbursements/words';
import { formatDay } from '@/lib/messages/dates';
import { askForCheck } from './actions';
import type { PayeeVisit } from './visit';

const TONES: Record<PlainStatus, Tone> = {
  coming: 'info',
  delayed: 'warn',
  paid: 'good',
  cashed: 'good',
  returned: 'bad',
  stale: 'bad',
  cancelled: 'plain',
};

export function DisbursementList({ here, items }: { here: PayeeVisit; items: Disbursement[] }): ReactNode {
  const { t, language, href } = here;
  if (items.length === 0) {
    return (
      <EmptyState icon="clock" title={t('history.empty')}>
        {t('history.emptyText')}
      </EmptyState>
    );
  }
  return (
    <LinkList>
      {items.map(({ id, on, orderedOn, amount, method, status }) => (
        <MoneyRow
          key={id}
          href={href(`/account/received/${id}`)}
          date={formatDay(on ?? orderedOn, language, 'short')}
          amount={formatDollars(amount)}
          how={t(`method.${method}`)}
          tone={TONES[status]}
          status={t(`status.${status}`, { method })}
        />
      ))}
    </LinkList>
  );
}

type Tracked = Pick<Disbursement, 'steps' | 'method'> & Partial<Pick<Disbursement, 'undone'>>;

/** Tries that came to nothing are shown before the one that stands. */
export function Progress({ here: { t, language }, of }: { here: PayeeVisit; of: Tracked }): ReactNode {
  const { steps, method, undone = [] } = of;
  const next = steps.find(({ done }) => !done);
  const milestones = steps.map((each): Milestone => {
    const title = t(`step.${each.step}`, { method });
    if (each.done)
      return { title, detail: each.on ? formatDay(each.on, language, 'long') : t('step.done'), state: 'done' };
    const detail = each.on ? t('step.expected', { date: formatDay(each.on, language, 'weekday') }) : t('step.unknown');
    return { title, detail, state: each === next ? 'next' : 'later' };
  });
  const setbacks = [...new Map(undone.map(({ state, on }) => [state, on]))].map(([state, on]): Milestone => ({
    title: t(`undone.${state}`),
    detail: formatDay(on, language, 'long'),
    state: 'stopped',
  }));
  return <Timeline milestones={milestones.toSpliced(2, 0, ...setbacks)} />;
}

export function Stuck({
  here,
  disbursement,
  hasAccount,
}: {
  here: PayeeVisit;
  disbursement: Disbursement;
  hasAccount?: boolean;
}): ReactNode {
  const { t, language, href } = here;
  return (
    <Notice tone="bad" title={t('stuck.title', { amount: formatDollars(disbursement.amount) })}>
      <p>{disbursementInWords(disbursement, language)}</p>
      {disbursement.status === 'returned' && (
        <form action={askForCheck}>
          <Actions>
            {!hasAccount && (
              <ButtonLink look="small" href={href('/account/direct-deposit/new')}>
                {t('stuck.newAccount')}
              </ButtonLink>
            )}
            <Button look="small">{t('stuck.byCheck')}</Button>
          </Actions>
        </form>
      )}
    </Notice>
  );
}

/** A hold, with each adjustment and release as a line under it. */
export function HoldLines({ here: { t, language }, hold }: { here: PayeeVisit; hold: Hold }): ReactNode {
  const date = (on: Day) => ({ date: formatDay(on, language, 'short') });
  return (
    <SummaryList>
      <AmountRow label={t('hold.first', date(hold.heldOn))} note={t('case', { number: hold.caseNumber })}>
        {formatDollars(hold.original)}
      </AmountRow>
      {hold.changes.map(({ kind, on, amount }, index) => (
        <AmountRow key={index} label={t(`hold.${kind}`, date(on))}>
          {formatDollars(amount)}
        </AmountRow>
      ))}
      {hold.changes.length > 0 && <AmountRow label={t('hold.left')}>{formatDollars(hold.amount)}</AmountRow>}
    </SummaryList>
  );
}

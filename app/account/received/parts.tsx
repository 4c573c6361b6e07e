import type { ReactNode } from 'react';
import { Actions, Button, ButtonLink } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { LinkList, LinkRow } from '@/components/link-list';
import { MoneyRow } from '@/components/money-row';
import { Notice } from '@/components/notice';
import type { Tone } from '@/components/tag';
import { Timeline, type Milestone } from '@/components/timeline';
import { formatDollars } from '@/lib/base/money';
import type { DepositStatus } from '@/lib/domain/deposits/status';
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
      {items.map(({ id, on, orderedOn, amount, method, status, reportedOn }) => (
        <MoneyRow
          key={id}
          href={href(`/account/received/${id}`)}
          date={formatDay(on ?? orderedOn, language, 'short')}
          amount={formatDollars(amount)}
          how={t(`method.${method}`)}
          tone={status === 'paid' && reportedOn ? 'warn' : TONES[status]}
          status={t(`status.${status === 'paid' && reportedOn ? 'reported' : status}`, { method })}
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

/** A returned deposit or a stale check, and what the parent can do about it. */
export function Stuck({
  here,
  disbursement,
  deposit,
}: {
  here: PayeeVisit;
  disbursement: Disbursement;
  deposit: DepositStatus;
}): ReactNode {
  const { t, language, href } = here;
  const { id, amount, byCheckOn } = disbursement;
  return (
    <Notice tone="bad" title={t('stuck.title', { amount: formatDollars(amount) })}>
      <p>{disbursementInWords(disbursement, language)}</p>
      {byCheckOn && (
        <>
          <p>
            {t('stuck.waits', {
              pending: deposit.pending ? 'yes' : 'no',
              date: formatDay(byCheckOn, language, 'weekday'),
            })}
          </p>
          <form action={askForCheck}>
            <input type="hidden" name="id" value={id} />
            <Actions>
              {!deposit.pending && !deposit.frozen && (
                <ButtonLink look="small" href={href('/account/direct-deposit/new')}>
                  {t('stuck.newAccount')}
                </ButtonLink>
              )}
              <Button look="small">{t('stuck.byCheck')}</Button>
            </Actions>
          </form>
        </>
      )}
    </Notice>
  );
}

export function MoreLinks({ here: { t, href } }: { here: PayeeVisit }): ReactNode {
  return (
    <div className="print:hidden">
      <LinkList>
        <LinkRow href={href('/account/received/statements')}>
          <span className="font-bold text-accent">{t('history.statements')}</span>
        </LinkRow>
        <LinkRow href={href('/security/notices')}>
          <span className="font-bold text-accent">{t('history.alerts')}</span>
        </LinkRow>
      </LinkList>
    </div>
  );
}

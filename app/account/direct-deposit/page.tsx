import type { ReactNode } from 'react';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { Actions, Button, ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Heading } from '@/components/heading';
import { Notice, Quotation } from '@/components/notice';
import { depositStatus, type Enrollment } from '@/lib/domain/deposits/status';
import { depositSentences } from '@/lib/domain/disbursements/words';
import { formatMoment } from '@/lib/messages/dates';
import { depositVisit, type DepositVisit } from './visit';
import { cancelRequest, discardDraft, freezeRequest } from './actions';
import { DepositTag } from './how-paid';

export default async function DirectDepositPage(props: RouteProps): Promise<ReactNode> {
  const here = await depositVisit();
  const { ctx, actor, t, language, href } = here;
  const [deposit, query] = await Promise.all([depositStatus(ctx, actor), queryOf(props)]);
  const { active, pending, draft } = deposit;
  const says = depositSentences(deposit, language);
  const done = (['stopped', 'cancelled'] as const).find((each) => each === query.done);
  const confirmed = query.done === 'confirmed';

  return (
    <SitePage title={t('title')}>
      <Heading lead={!active && !pending && t('lead')}>{t('title')}</Heading>
      {done && <Notice tone="good" announce title={t(`done.${done}`)} />}
      {says.frozen && (
        <Notice tone="warn" title={t('frozen')}>
          <p>{says.frozen}</p>
        </Notice>
      )}
      {says.ended && (
        <Notice tone="bad" title={t('ended')}>
          <p>{says.ended}</p>
        </Notice>
      )}
      {says.stop && (
        <Notice tone="info" announce={query.done === 'asked'} title={t('confirmed')}>
          <p>{says.stop}</p>
        </Notice>
      )}
      {draft && (
        <Notice tone="warn" title={t('draft')}>
          <p>{t('draftText', { lastFour: draft.lastFour })}</p>
          <form action={discardDraft}>
            <Actions>
              <ButtonLink look="small" href={href('/account/direct-deposit/review')}>
                {t('finish')}
              </ButtonLink>
              <Button look="small">{t('discard')}</Button>
            </Actions>
          </form>
        </Notice>
      )}
      {pending && (
        <Notice tone={confirmed ? 'good' : 'info'} announce={confirmed} title={t(confirmed ? 'confirmed' : 'pending')}>
          <p>{says.pending}</p>
          <Authorization here={here} of={pending} />
          <form action={cancelRequest}>
            <Actions>
              <Button look="small">{t('cancel')}</Button>
              {!confirmed && (
                <Button look="small" formAction={freezeRequest}>
                  {t('notMe')}
                </Button>
              )}
            </Actions>
          </form>
        </Notice>
      )}
      <Card title={t('how')} aside={<DepositTag here={here} deposit={deposit} />}>
        <p>{says.way}</p>
        {active && <Authorization here={here} of={active} />}
        <Actions>
          {!deposit.frozen && (
            <ButtonLink
              look={active || pending || draft ? 'secondary' : 'primary'}
              href={href('/account/direct-deposit/new')}
            >
              {t(active || pending ? 'change' : 'begin')}
            </ButtonLink>
          )}
          {active && !deposit.frozen && !deposit.stopAsked && (
            <a href={href('/account/direct-deposit/stop')} className="link">
              {t('stop')}
            </a>
          )}
        </Actions>
      </Card>
    </SitePage>
  );
}

function Authorization({
  here,
  of,
}: {
  here: DepositVisit;
  of: Pick<Enrollment, 'authorization' | 'authorizedAt'>;
}): ReactNode {
  const { ctx, t, language } = here;
  if (!of.authorizedAt) return null;
  return (
    <details className="space-y-2">
      <summary className="link py-1 text-sm">
        {t('agreed', { date: formatMoment(of.authorizedAt, ctx.policy.timeZone, language) })}
      </summary>
      <Quotation>{of.authorization}</Quotation>
    </details>
  );
}

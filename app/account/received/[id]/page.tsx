import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { FormCard } from '@/app/_lib/form-card';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { Card } from '@/components/card';
import { RadioField } from '@/components/form/fields';
import { BackLink, Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { FactRow, SummaryList } from '@/components/summary-list';
import { formatDollars } from '@/lib/base/money';
import { depositStatus } from '@/lib/domain/deposits/status';
import { trackDisbursement } from '@/lib/domain/disbursements/history';
import { disbursementInWords } from '@/lib/domain/disbursements/words';
import { formatDay } from '@/lib/messages/dates';
import { reportCheck } from '../actions';
import { Progress, Stuck } from '../parts';
import { payeeVisit } from '../visit';

export default async function DisbursementPage(props: RouteProps<'id'>): Promise<ReactNode> {
  const here = await payeeVisit();
  const { ctx, actor, t, language, href, phone } = here;
  const found = (await trackDisbursement(ctx, actor, Number((await props.params).id))) ?? notFound();
  const { status, method, lastFour, checkNumber, reportable, reportedOn, overdueOn } = found;
  const title = t('one.title', { amount: formatDollars(found.amount) });
  const query = await queryOf(props);
  const stuck = status === 'returned' || status === 'stale';

  return (
    <SitePage title={title}>
      <BackLink href={href('/account/received')}>{t('nav.received')}</BackLink>
      <Heading lead={!stuck && disbursementInWords(found, language)}>{title}</Heading>
      {stuck && <Stuck here={here} disbursement={found} deposit={await depositStatus(ctx, actor)} />}
      {query.asked && status === 'coming' && method === 'check' && (
        <Notice tone="good" announce title={t('stuck.asked')} />
      )}
      {status === 'cashed' && reportedOn && (
        <Notice tone="warn" title={t('missing.cashedAnyway')}>
          <p>{t('missing.cashedAnywayText', { phone })}</p>
        </Notice>
      )}
      {status === 'cashed' && !reportedOn && <Notice tone="plain" title={t('missing.cashed', { phone })} />}
      {status === 'paid' && reportedOn && (
        <Notice
          tone="info"
          announce={Boolean(query.reported)}
          title={t('missing.reported', { date: formatDay(reportedOn, language, 'long') })}
        >
          <p>{t('missing.reportedText', { phone })}</p>
        </Notice>
      )}
      <Card title={t('one.progress')}>
        <Progress here={here} of={found} />
      </Card>
      <Card title={t('one.details')}>
        <SummaryList>
          <FactRow label={t('one.by')} note={lastFour && t('answer.account', { lastFour })}>
            {checkNumber ? t('one.check', { number: String(checkNumber) }) : t(`method.${method}`)}
          </FactRow>
          <FactRow label={t('one.caseLabel')}>{found.caseNumber}</FactRow>
          <FactRow label={t('one.number')}>{found.number}</FactRow>
        </SummaryList>
      </Card>
      {reportable.length > 0 && overdueOn && (
        <FormCard action={reportCheck} title={t('missing.title')} submit={t('missing.submit')}>
          <input type="hidden" name="id" value={found.id} />
          <RadioField
            name="as"
            label={t('missing.what')}
            hint={
              !reportable.includes('not-received') &&
              t('missing.wait', { date: formatDay(overdueOn, language, 'weekday') })
            }
            choices={reportable.map((value) => ({ value, label: t(`missing.${value}`) }))}
          />
          <p>{t('missing.then')}</p>
        </FormCard>
      )}
    </SitePage>
  );
}

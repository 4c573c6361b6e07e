import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { pageNumber, queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { Section } from '@/components/card';
import { Heading } from '@/components/heading';
import { Pager } from '@/components/pager';
import { BarChart } from '@/components/records/month-chart';
import { formatDollars, sum } from '@/lib/base/money';
import { activityOfPayee } from '@/lib/domain/activity/holds';
import { listDisbursements } from '@/lib/domain/disbursements/history';
import { incomeOf, type Income } from '@/lib/domain/disbursements/income';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { HoldHistory } from './holds';
import { DisbursementList, MoreLinks } from './parts';
import { payeeVisit, type PayeeVisit } from './visit';

const PER_PAGE = 20;
const CHART_MONTHS = 6;

export default async function ReceivedPage(props: RouteProps): Promise<ReactNode> {
  const here = await payeeVisit();
  const { ctx, actor, t, language, href } = here;
  const account = translator(language, 'account');
  const page = pageNumber((await queryOf(props)).page);
  const [found, income, activity] = await Promise.all([
    listDisbursements(ctx, actor, { limit: PER_PAGE + 1, offset: (page - 1) * PER_PAGE }),
    incomeOf(ctx, actor),
    activityOfPayee(ctx, actor),
  ]);
  if (page > 1 && found.length === 0) redirect(href('/account/received'));
  const pager = { label: account('history.pages'), newer: account('history.newer'), older: account('history.older') };

  return (
    <SitePage title={t('nav.received')} width="wide">
      <Heading lead={t('history.lead')}>{t('nav.received')}</Heading>
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[3fr_2fr]">
        <Section>
          <DisbursementList here={here} items={found.slice(0, PER_PAGE)} />
          <Pager
            words={pager}
            page={page}
            hasMore={found.length > PER_PAGE}
            hrefOf={(other) => href(`/account/received?page=${other}`)}
          />
        </Section>
        <div className="space-y-8">
          <Chart here={here} income={income} />
          <MoreLinks here={here} />
          <HoldHistory here={here} activity={activity} />
        </div>
      </div>
    </SitePage>
  );
}

function Chart({ here: { t, language }, income }: { here: PayeeVisit; income: Income }): ReactNode {
  const months = income.months.slice(-CHART_MONTHS).map((month) => ({ ...month, billed: null }));
  if (income.total === 0 || !months[0]) return null;
  const summary = t('history.summary', {
    from: formatDay(months[0].month, language, 'month'),
    total: formatDollars(sum(months.map(({ total }) => total))),
  });
  return (
    <BarChart
      language={language}
      title={t('history.chart')}
      labels={{ paid: t('history.paid') }}
      summary={summary}
      months={months}
    />
  );
}

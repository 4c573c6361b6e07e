import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import { pageNumber, queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { Section } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { Heading } from '@/components/heading';
import { LinkList, LinkRow } from '@/components/link-list';
import { Notice } from '@/components/notice';
import { Pager } from '@/components/pager';
import { PaymentList } from '@/components/payments/payment-list';
import { MonthChart } from '@/components/records/month-chart';
import { today } from '@/lib/domain/business-days';
import { historyOf } from '@/lib/domain/records/history';
import { ordersOnRecord } from '@/lib/domain/records/orders';
import { monthsOf } from '@/lib/domain/records/statements';
import { translator } from '@/lib/messages';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { filterOf, searchOf } from './filter';
import { Filters } from './filters';

const PER_PAGE = 20;
const CHART_MONTHS = 6;

export default async function HistoryPage(props: RouteProps): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, actor, language, href } = here;
  const account = translator(language, 'account');
  const t = wordsOf(records, language);
  const query = await queryOf(props);
  const filter = filterOf(query);
  const { orderId, from, to } = filter;
  const search = searchOf(filter);
  const page = pageNumber(query.page);
  const [entries, orders] = await Promise.all([historyOf(ctx, actor, filter), ordersOnRecord(ctx, actor)]);
  const skipped = (page - 1) * PER_PAGE;
  const shown = entries.slice(skipped, skipped + PER_PAGE);
  if (page > 1 && shown.length === 0) redirect(href(`/account/payments${search}`));

  // The chart follows the order and the last date. Any other filter would make a month look unpaid.
  const months = monthsOf(
    orders.filter((order) => order.orderId === (orderId ?? order.orderId)),
    search ? await historyOf(ctx, actor, { orderId }) : entries,
    to && to < today(ctx) ? to : today(ctx),
  );
  const more = [
    ['/account/statements', t('statements.title')],
    ['/account/bills', t('bills.link')],
    ['/account/requests/new', t('missing')],
  ] as const;
  const count = entries.length > 0 && (
    <p className="text-sm text-muted">
      {t('showing', { first: skipped + 1, last: skipped + shown.length, count: entries.length })} ·{' '}
      <a href={href(`/account/payments/export.csv${search}`)} className="link print:hidden">
        {t('export')}
      </a>
    </p>
  );

  return (
    <SitePage title={account('history.title')} width="wide" section="payments">
      <Heading lead={account('history.lead')}>{account('history.title')}</Heading>
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[3fr_2fr]">
        <div className="space-y-6">
          {(search || entries.length > 0) && <Filters here={here} orders={orders} filter={filter} />}
          <div id="list" className="space-y-6">
            {((query.from && !from) || (query.to && !to)) && (
              <Notice tone="warn" announce title={t('filter.badDate')} />
            )}
            {from && to && from > to && <Notice tone="warn" announce title={t('filter.backwards')} />}
            <Section title={t('list')} aside={count}>
              {search && entries.length === 0 ? (
                <EmptyState icon="calendar" title={t('filter.none')}>
                  {t('filter.noneText')}
                </EmptyState>
              ) : (
                <PaymentList language={language} entries={shown} />
              )}
              <Pager
                words={{
                  label: account('history.pages'),
                  newer: account('history.newer'),
                  older: account('history.older'),
                }}
                page={page}
                hasMore={entries.length > skipped + PER_PAGE}
                hrefOf={(other) => href(`/account/payments${searchOf(filter, other)}#list`)}
              />
            </Section>
          </div>
        </div>
        <div className="space-y-8">
          <MonthChart language={language} months={months.slice(-CHART_MONTHS)} />
          <Section title={t('more')}>
            <LinkList>
              {more.map(([path, label]) => (
                <LinkRow key={path} href={href(path)}>
                  <span className="font-bold text-accent">{label}</span>
                </LinkRow>
              ))}
            </LinkList>
          </Section>
        </div>
      </div>
    </SitePage>
  );
}

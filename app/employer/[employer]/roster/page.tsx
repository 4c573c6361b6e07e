import type { ReactNode } from 'react';
import { pageNumber, queryOf, type RouteProps } from '@/app/_lib/route';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { nameOf, NoResults, Pages, SearchForm, ssnWords } from '@/app/employer/_lib/parts';
import { employerVisit, withQuery } from '@/app/employer/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Section } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { Heading } from '@/components/heading';
import { LinkList, LinkRow } from '@/components/link-list';
import { Tag } from '@/components/tag';
import { formatDollars } from '@/lib/base/money';
import { listRoster, type Employee } from '@/lib/domain/employers/roster';
import { employerRoster } from '@/lib/messages/employer-roster';
import { wordsOf } from '@/lib/messages/words';
import { searchRoster } from './actions';

function tagsOf(employee: Employee) {
  const tags = [
    ['closed', 'plain', !employee.open],
    ['left', 'plain', employee.terminatedOn],
    ['changed', 'warn', employee.stateAmountChanged],
    ['noPay', 'warn', employee.noPay],
    ['lumpSum', 'info', employee.lumpSum],
    ['medical', 'info', employee.medical],
    ['note', 'plain', employee.note],
  ] as const;
  return tags.filter(([, , holds]) => holds);
}

export default async function RosterPage(props: RouteProps): Promise<ReactNode> {
  const here = await employerVisit('see');
  const { ctx, actor, language, at } = here;
  const t = wordsOf(employerRoster, language);
  const { search, page } = await queryOf(props);
  const roster = await listRoster(ctx, actor, { search, page: pageNumber(page) });

  return (
    <EmployerPage here={here} title={t('title')} section="roster" width="wide">
      <div className="flex flex-wrap items-start justify-between gap-5">
        <Heading lead={t('lead')}>{t('title')}</Heading>
        {here.may('prepare') && <ButtonLink href={at('/roster/add')}>{t('add')}</ButtonLink>}
      </div>
      <SearchForm here={here} action={searchRoster} search={search} />
      {roster.total > 0 ? (
        <Section title={t('count', { count: roster.total })}>
          <LinkList>
            {roster.items.map((employee) => (
              <LinkRow key={employee.orderId} href={at(`/roster/${employee.orderId}`)}>
                <div className="flex items-baseline justify-between gap-4">
                  <span className="min-w-0 font-bold text-accent">{nameOf(employee)}</span>{' '}
                  <span className="text-lg font-bold tabular-nums">{formatDollars(employee.amount)}</span>
                </div>
                <div className="mt-1 flex flex-wrap items-center gap-x-2 gap-y-1">
                  <span className="mr-auto text-sm text-muted">
                    {t('numbers', { caseNumber: employee.caseNumber, orderNumber: employee.orderNumber })}
                    {employee.ssnLast4 && ` · ${ssnWords(employee.ssnLast4)}`}
                  </span>
                  {tagsOf(employee).map(([name, tone]) => (
                    <Tag key={name} tone={tone}>
                      {t(`tag.${name}`)}
                    </Tag>
                  ))}
                </div>
              </LinkRow>
            ))}
          </LinkList>
          <Pages here={here} of={roster} hrefOf={(to) => withQuery(at('/roster'), { search, page: to })} />
        </Section>
      ) : search ? (
        <NoResults language={language} />
      ) : (
        <EmptyState icon="work" title={t('none')}>
          {t('noneText')}
        </EmptyState>
      )}
    </EmployerPage>
  );
}

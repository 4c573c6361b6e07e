import type { ReactNode } from 'react';
import { SitePage } from '@/app/_lib/site-page';
import { Section } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { BackLink, Heading } from '@/components/heading';
import { LinkList } from '@/components/link-list';
import { DocumentRow } from '@/components/records/document-row';
import { formatDollars, sum } from '@/lib/base/money';
import { incomeOf } from '@/lib/domain/disbursements/income';
import { formatDay } from '@/lib/messages/dates';
import { incomePapers } from '@/lib/messages/income-papers';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { payeeVisit } from '../visit';
import { PROOF_MONTHS } from './paper';

export default async function PayeeStatementsPage(): Promise<ReactNode> {
  const { ctx, actor, t: site, language, href } = await payeeVisit();
  const t = wordsOf(incomePapers, language);
  const income = await incomeOf(ctx, actor);
  const months = income.total > 0 ? income.months.toReversed() : [];
  const within = (period: string) => months.filter(({ month }) => month.startsWith(period));
  const row = (file: string, name: string, note: string): ReactNode => (
    <DocumentRow key={file} href={href(`/account/received/statements/${file}.pdf`)} name={name} note={note} />
  );
  const statement = (period: string, name: string): ReactNode =>
    row(period, name, t('statements.paid', { amount: formatDollars(sum(within(period).map(({ total }) => total))) }));

  return (
    <SitePage title={t('statements.title')}>
      <BackLink href={href('/account/received')}>{site('nav.received')}</BackLink>
      <Heading lead={t('statements.lead')}>{t('statements.title')}</Heading>
      <Section title={t('statements.proof')}>
        <LinkList>
          {PROOF_MONTHS.map((count) =>
            row(`income-${count}`, t('statements.months', { count }), t('statements.proofNote')),
          )}
        </LinkList>
      </Section>
      {[...new Set(months.map(({ month }) => month.slice(0, 4)))].map((year) => (
        <Section key={year} title={year}>
          <LinkList>
            {statement(year, t('statements.year', { year }))}
            {within(year).map(({ month }) =>
              statement(
                month.slice(0, 7),
                wordsOf(records, language)('statements.month', { month: formatDay(month, language, 'month') }),
              ),
            )}
          </LinkList>
        </Section>
      ))}
      {months.length === 0 && (
        <EmptyState icon="file" title={site('history.empty')}>
          {site('history.emptyText')}
        </EmptyState>
      )}
    </SitePage>
  );
}

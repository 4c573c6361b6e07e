import type { ReactNode } from 'react';
import { SitePage } from '@/app/_lib/site-page';
import { Section } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { BackLink, Heading } from '@/components/heading';
import { LinkList } from '@/components/link-list';
import { DocumentRow } from '@/components/records/document-row';
import { pathIn } from '@/lib/base/language';
import { formatDollars, sum } from '@/lib/base/money';
import { incomeOf, type Income } from '@/lib/domain/disbursements/income';
import { formatDay } from '@/lib/messages/dates';
import { incomePapers } from '@/lib/messages/income-papers';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { payeeVisit } from '../visit';
import { PROOF_MONTHS } from './paper';

const pathOf = (file: string): string => `/account/received/statements/${file}.pdf`;

export default async function PayeeStatementsPage(): Promise<ReactNode> {
  const { ctx, actor, t: site, language, href } = await payeeVisit();
  const t = wordsOf(incomePapers, language);
  const income = await incomeOf(ctx, actor);
  const months = income.total > 0 ? income.months.toReversed() : [];
  const within = (period: string) => months.filter(({ month }) => month.startsWith(period));
  const row = (file: string, name: string, some: Income['months']): ReactNode => (
    <DocumentRow
      key={file}
      href={href(pathOf(file))}
      name={name}
      note={t('statements.paid', { amount: formatDollars(sum(some.map(({ total }) => total))) })}
    />
  );
  const statement = (period: string, name: string): ReactNode => row(period, name, within(period));
  // The newest month is this one, which is not yet whole.
  const proof = (count: number): ReactNode =>
    row(`income-${count}`, t('statements.months', { count }), months.slice(1, 1 + count));

  return (
    <SitePage title={t('statements.title')}>
      <BackLink href={href('/account/received')}>{site('nav.received')}</BackLink>
      <Heading lead={t('statements.lead')}>{t('statements.title')}</Heading>
      <Section title={t('statements.proof')}>
        <p className="text-muted">{t('statements.proofNote')}</p>
        <LinkList>{PROOF_MONTHS.map((count) => proof(count))}</LinkList>
        {language !== 'en' && (
          <p className="flex flex-wrap gap-x-4 gap-y-1">
            <span className="w-full">{t('statements.inEnglish')}</span>
            {PROOF_MONTHS.map((count) => (
              <a key={count} href={pathIn('en', pathOf(`income-${count}`))} hrefLang="en" className="link py-1">
                {t('statements.short', { count })}
              </a>
            ))}
          </p>
        )}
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

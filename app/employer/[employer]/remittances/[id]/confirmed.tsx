/** A remittance that has been confirmed: how it stands, what can still be done, and each employee's line. */
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { pageNumber } from '@/app/_lib/route';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionButton, nameOf, NoResults, Pages, SearchForm } from '@/app/employer/_lib/parts';
import { withQuery } from '@/app/employer/_lib/visit';
import { Actions, ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Heading } from '@/components/heading';
import { Notice, Quotation } from '@/components/notice';
import { FactRow, SummaryList } from '@/components/summary-list';
import { Tag } from '@/components/tag';
import { formatDollars } from '@/lib/base/money';
import { receiptFacts } from '@/lib/domain/remittances/receipt-pdf';
import { listRows, type ShownRow } from '@/lib/domain/remittances/rows';
import { listSchedules } from '@/lib/domain/remittances/schedules';
import { cameToNothing, type LineStatus } from '@/lib/domain/remittances/status';
import { translator } from '@/lib/messages';
import { formatDay, formatTime } from '@/lib/messages/dates';
import { employerDraft } from '@/lib/messages/employer-draft';
import { employerPay } from '@/lib/messages/employer-pay';
import { remittances } from '@/lib/messages/remittances';
import { wordsOf } from '@/lib/messages/words';
import { payDatesOf, STATUS_TONES, StatusTag } from '../../remittance-list';
import { ruleWords } from '../../repeats/rule-words';
import { searchRows } from './actions';
import { placeWords, type Query, type Shown } from './draft-parts';
import { rowFacts } from './draft-row';
import { sendAgain } from './paying';

type Props = Shown & { status: LineStatus; cardPage: string | null | undefined };

export async function Confirmed({ query: { search, page }, ...props }: Props & { query: Query }): Promise<ReactNode> {
  const { here, remittance } = props;
  const { ctx, actor, id, language, self } = here;
  const t = wordsOf(employerPay, language);
  const rows = (await listRows(ctx, actor, id, language, { search, page: pageNumber(page) })) ?? notFound();
  const schedules = remittance.repeat ? await listSchedules(ctx, actor) : [];
  const repeat = schedules.find(({ remittanceId }) => remittanceId === id);
  const { ready, warning, leftOut } = remittance.totals;
  const allRows = ready + warning + leftOut;
  const number = t('numbered', { id: String(id) });

  return (
    <EmployerPage here={here} title={number} section="history" width="wide">
      <Heading lead={`${t('facts.payDate')}: ${payDatesOf(remittance.totals, language)}`}>
        {number}: <span className="tabular-nums">{formatDollars(remittance.total)}</span>
      </Heading>
      <Standing {...props} />
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-2 print:[&_section]:break-inside-auto">
        <Card title={t('details')}>
          <SummaryList>
            {receiptFacts(ctx, remittance, language).map(([label, value]) => (
              <FactRow key={label} label={label}>
                {value}
              </FactRow>
            ))}
            {repeat && (
              <FactRow label={t('facts.repeats')}>
                <a href={here.at('/repeats')} className="link">
                  {ruleWords(language, repeat.rule)}
                </a>
              </FactRow>
            )}
          </SummaryList>
          {remittance.authorization && (
            <>
              <details className="print:hidden">
                <summary className="link py-2 text-sm">{t('authorization')}</summary>
                <Quotation>{remittance.authorization}</Quotation>
              </details>
              <p className="hidden text-sm print:block">{remittance.authorization}</p>
            </>
          )}
          <Actions>
            {(['pdf', 'csv'] as const).map((form) => (
              <ButtonLink key={form} look="small" href={`${self}/download/receipt.${form}`}>
                {t(form)}
              </ButtonLink>
            ))}
          </Actions>
        </Card>
        <Card title={t('lines')}>
          {(rows.pages > 1 || search) && <SearchForm here={here} action={searchRows} search={search} />}
          {rows.total === 0 ? (
            <NoResults language={language} />
          ) : (
            <ul className="divide-y divide-line">
              {rows.items.map((row) => (
                <Line key={row.rowId} here={here} row={row} />
              ))}
            </ul>
          )}
          {rows.items.length < allRows && (
            <p className="hidden text-sm print:block">{t('someLines', { shown: rows.items.length, count: allRows })}</p>
          )}
          <Pages here={here} of={rows} hrefOf={(to) => withQuery(self, { search, page: to })} />
        </Card>
      </div>
    </EmployerPage>
  );
}

function Standing({ here, remittance, status, cardPage }: Props): ReactNode {
  const { ctx, language, self } = here;
  const t = wordsOf(employerPay, language);
  const { ended, cancellable, cancellableUntil: until } = remittance;
  const { cutoff, timeZone } = ctx.policy;
  return (
    <Notice tone={STATUS_TONES[status]} title={wordsOf(remittances, language)(`status.${status}`)}>
      <p>
        {ended && `${translator(language, 'payments')(`why.${ended.why}`)} `}
        {t(`next.${status}`)}{' '}
        {until &&
          t('cancel.until', {
            time: formatTime(cutoff, until, timeZone, language),
            date: formatDay(until, language, 'weekday'),
          })}
      </p>
      {cancellable && (
        <Actions>
          {cardPage && <ButtonLink href={cardPage}>{t('finishCard')}</ButtonLink>}
          {status === 'awaiting-credit' && <ButtonLink href={`${self}/download/bank.ach`}>{t('bankFile')}</ButtonLink>}
          <ButtonLink look="small" href={`${self}/cancel`}>
            {t('cancel.link')}
          </ButtonLink>
        </Actions>
      )}
      {cameToNothing(status) && here.may('prepare') && (
        <ActionButton look="primary" action={sendAgain}>
          {t('again')}
        </ActionButton>
      )}
    </Notice>
  );
}

function Line({ here: { language }, row }: Pick<Shown, 'here'> & { row: ShownRow }): ReactNode {
  const { progress, amount } = row;
  const shared = wordsOf(remittances, language);
  return (
    <li className="break-inside-avoid space-y-1 py-3 first:pt-0 last:pb-0">
      <p className="flex items-baseline justify-between gap-4 font-bold">
        <span className="min-w-0">{nameOf(row.cells) || placeWords(language, row)}</span>{' '}
        {amount !== null && (
          <span className={`tabular-nums ${progress ? '' : 'text-muted line-through'}`}>{formatDollars(amount)}</span>
        )}
      </p>
      <p className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1 text-sm text-muted">
        <span className="min-w-0">{rowFacts({ language, row })}</span>{' '}
        {progress ? (
          <StatusTag language={language} status={progress.status} />
        ) : (
          <Tag tone="plain">{wordsOf(employerDraft, language)('status.left-out')}</Tag>
        )}
      </p>
      {progress?.postedOn && (
        <p className="text-sm text-muted">
          {shared('headings.postedOn')} {formatDay(progress.postedOn, language, 'short')}
          {progress.receiptNumber && ` · ${shared('headings.receiptNumber')} ${progress.receiptNumber}`}
        </p>
      )}
    </li>
  );
}

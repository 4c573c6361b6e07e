/** A draft's rows. They are one form, so that no button loses what has been typed. */
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { pageNumber } from '@/app/_lib/route';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionForm, GuardedButton, NoResults, SearchForm } from '@/app/employer/_lib/parts';
import { withQuery } from '@/app/employer/_lib/visit';
import { Actions, Button } from '@/components/button';
import { CARD } from '@/components/card';
import { EmptyState } from '@/components/empty-state';
import { Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { formatDollars } from '@/lib/base/money';
import { listRows } from '@/lib/domain/remittances/rows';
import { translator } from '@/lib/messages';
import { employerDraft } from '@/lib/messages/employer-draft';
import { employerSite } from '@/lib/messages/employer-site';
import { wordsOf } from '@/lib/messages/words';
import { discard, searchRows, workOnRows } from './actions';
import { DraftSteps, FileProblems, type Query, type Shown } from './draft-parts';
import { DraftRow } from './draft-row';

const FILTERS = ['all', 'error', 'warning', 'ready', 'left-out'] as const;

const viewOf = (query: Parameters<typeof withQuery>[1]): string => withQuery('', query).slice(1);

export async function Draft({ here, remittance, query }: Shown & { query: Query }): Promise<ReactNode> {
  const { ctx, actor, id, language } = here;
  const [t, site] = [wordsOf(employerDraft, language), wordsOf(employerSite, language)];
  const { ready, warning, error, leftOut, amount } = remittance.totals;
  const counts = { all: ready + warning + error + leftOut, error, warning, ready, 'left-out': leftOut };
  const { search } = query;
  const asked = FILTERS.find((each) => each === query.show && counts[each] > 0);
  const show = asked ?? (error > 0 && !search ? 'error' : 'all');
  const filter = { status: show === 'all' ? undefined : show, search, page: pageNumber(query.page) };
  const { items, page, pages } = (await listRows(ctx, actor, id, language, filter)) ?? notFound();
  const editable = here.may('prepare');
  const turn = (to: number, label: string): ReactNode =>
    to >= 1 &&
    to <= pages && (
      <Button look="small" name="do" value={`show ${viewOf({ show, search, page: to })}`}>
        {label}
      </Button>
    );

  return (
    <EmployerPage here={here} title={t('title')} section="remit" width="wide">
      <DraftSteps language={language} current={0} />
      <div className="flex flex-wrap items-end justify-between gap-x-8 gap-y-3">
        <div className="min-w-0">
          <Heading lead={remittance.fileName || t(`origin.${remittance.origin}`)}>{t('title')}</Heading>
        </div>
        <p className="sm:text-right">
          <span className="block text-sm text-muted">{t('toPay')}</span>{' '}
          <span className="text-title font-heavy tabular-nums">{formatDollars(amount)}</span>
        </p>
      </div>
      {(pages > 1 || search || counts.all > 20) && <SearchForm here={here} action={searchRows} search={search} />}
      <ActionForm action={workOnRows} hidden={{ view: viewOf({ show: asked, search, page }) }}>
        {/* Enter presses a form's first button, which must only save. */}
        <button aria-hidden tabIndex={-1} name="do" value="save" className="sr-only" />
        <Findings here={here} remittance={remittance} />
        {error === 0 && warning > 0 && show !== 'warning' && (
          <Notice tone="warn" title={t('warnings', { count: warning })}>
            <Button look="small" name="do" value={`show ${viewOf({ show: 'warning' })}`}>
              {t('seeWarnings')}
            </Button>
          </Notice>
        )}
        <div role="group" aria-label={t('filter')} className="flex flex-wrap gap-2">
          {FILTERS.filter((each) => each === 'all' || counts[each] > 0).map((each) => (
            <button
              key={each}
              name="do"
              value={`show ${viewOf({ show: each })}`}
              aria-pressed={each === show}
              className="min-h-11 rounded-full border-2 border-line bg-white px-4 text-sm font-bold hover:border-edge aria-pressed:border-accent aria-pressed:bg-accent aria-pressed:text-white"
            >
              {t(`filters.${each}`, { count: counts[each] })}
            </button>
          ))}
        </div>
        {counts.all === 0 ? (
          <EmptyState icon="work" title={t('none')}>
            {t('noneText')}
          </EmptyState>
        ) : items.length === 0 ? (
          <NoResults language={language} />
        ) : (
          <ul className={`${CARD} divide-y divide-line overflow-hidden`}>
            {items.map((row) => (
              <DraftRow key={row.rowId} language={language} row={row} editable={editable} />
            ))}
          </ul>
        )}
        {pages > 1 && (
          <div className="flex flex-wrap items-center justify-center gap-4 text-sm text-muted">
            {turn(page - 1, site('pager.newer'))}
            {site('pageOf', { page, pages })}
            {turn(page + 1, site('pager.older'))}
          </div>
        )}
        <Actions>
          <Submit name="do" value="continue">
            {editable ? t('continue') : translator(language, 'pay')('continue')}
          </Submit>
          {editable && (
            <>
              <Button look="secondary" name="do" value="save">
                {site('save')}
              </Button>
              <Button look="small" name="do" value="edit new">
                {t('addRow')}
              </Button>
            </>
          )}
          <p className="text-sm text-muted">{translator(language, 'pay')('notYet')}</p>
        </Actions>
      </ActionForm>
      <div className="flex flex-wrap items-baseline justify-between gap-4 border-t border-line pt-6">
        {editable && (
          <GuardedButton action={discard} label={t('discard')} warning={t('discardText')}>
            {t('discardYes')}
          </GuardedButton>
        )}
        {error + warning + leftOut + remittance.fileProblems.length > 0 && (
          <a href={`${here.self}/download/problems.csv`} className="link text-sm">
            {t('report')}
          </a>
        )}
      </div>
    </EmployerPage>
  );
}

function Findings({ here, remittance }: Shown): ReactNode {
  const t = wordsOf(employerDraft, here.language);
  const { totals, sameFileAs, fileProblems, fileProblemsAccepted } = remittance;
  const inDoubt = !fileProblemsAccepted && fileProblems.some(({ severity }) => severity === 'error');
  const cure = (value: string, label: string): ReactNode =>
    here.may('prepare') && (
      <Button look="small" name="do" value={value}>
        {label}
      </Button>
    );
  return (
    <>
      {fileProblems.length > 0 && (
        <Notice tone={inDoubt ? 'bad' : 'warn'} title={t('fileProblems')}>
          <FileProblems here={here} remittance={remittance} />
          {inDoubt && <p>{t('fileBlocks')}</p>}
          {inDoubt && cure('accept', t('accept'))}
        </Notice>
      )}
      {(sameFileAs !== null || totals.alreadySent > 0) && (
        <Notice tone="warn" title={sameFileAs ? t('sameFile') : t('sent', { count: totals.alreadySent })}>
          <Actions>
            {totals.alreadySent > 0 && cure('leave-out already-sent', t('leaveSent'))}
            {sameFileAs && (
              <a href={here.at(`/remittances/${sameFileAs}`)} className="link">
                {t('seeEarlier')}
              </a>
            )}
          </Actions>
        </Notice>
      )}
      {totals.error > 0 && (
        <Notice tone="bad" title={t('errors', { count: totals.error })}>
          {cure('leave-out errors', t('leaveErrors'))}
        </Notice>
      )}
    </>
  );
}

import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { EmployerPage } from '@/app/employer/_lib/employer-page';
import { ActionButton, ActionForm } from '@/app/employer/_lib/parts';
import { problemText } from '@/app/employer/_lib/refusals';
import { Card } from '@/components/card';
import { Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice, Quotation } from '@/components/notice';
import { accountWords } from '@/components/payments/words';
import { AmountRow, FactRow, SummaryList } from '@/components/summary-list';
import { formatDollars } from '@/lib/base/money';
import { reviewRemittance, type Review } from '@/lib/domain/remittances/review';
import { formatDay } from '@/lib/messages/dates';
import { employerDraft } from '@/lib/messages/employer-draft';
import { employerPay } from '@/lib/messages/employer-pay';
import { remittances } from '@/lib/messages/remittances';
import { wordsOf } from '@/lib/messages/words';
import { payDatesOf } from '../../../remittance-list';
import { ruleWords } from '../../../repeats/rule-words';
import { DraftSteps } from '../draft-parts';
import { askApproval, confirm } from '../paying';
import { remittanceVisit, type RemittanceVisit } from '../visit';

interface Props {
  here: RemittanceVisit;
  review: Review;
}

export default async function ReviewPage(): Promise<ReactNode> {
  const here = await remittanceVisit('see');
  const { ctx, actor, id, language, self, may } = here;
  const t = wordsOf(employerPay, language);
  const review = await reviewRemittance(ctx, actor, id, language);
  if ('problem' in review) {
    if (review.problem === 'not-found' || review.problem === 'not-a-draft') redirect(self);
    if (review.problem === 'no-plan' && may('prepare')) redirect(`${self}/pay`);
  }

  return (
    <EmployerPage here={here} title={t('review.title')} section="remit">
      <DraftSteps language={language} current={2} />
      <Heading>{t('review.title')}</Heading>
      {'problem' in review ? (
        <Notice tone="bad" title={t('review.notYet')}>
          <p>{problemText(here, review.problem, 'limit' in review ? review.limit : undefined)}</p>
        </Notice>
      ) : (
        <>
          <Cautions here={here} review={review} />
          <Summary here={here} review={review} />
          <Decision here={here} review={review} />
        </>
      )}
      <p className="flex flex-wrap gap-x-8 gap-y-3">
        <a href={self} className="link">
          {t('review.rows')}
        </a>
        {may('prepare') && (
          <a href={`${self}/pay`} className="link">
            {t('review.way')}
          </a>
        )}
      </p>
    </EmployerPage>
  );
}

/** Paying twice comes first. */
// prettier-ignore
const CAUTIONS = [
  'alreadySent', 'repeated', 'hidden', 'unusual', 'departed', 'unlisted', 'research', 'leftOut', 'unread', 'farAhead', 'late',
] as const;

function Cautions({ here: { language, self }, review }: Props): ReactNode {
  const t = wordsOf(employerPay, language);
  const counts = { ...review.totals, ...review.cautions };
  const cautions = CAUTIONS.filter((name) => counts[name] > 0).map((name) =>
    t(`review.${name}`, { count: counts[name] }),
  );
  if (review.sameFileAs) cautions.unshift(`${wordsOf(employerDraft, language)('sameFile')}.`);
  return (
    cautions.length > 0 && (
      <Notice tone="warn" title={t('review.look')}>
        <ul className="list-disc space-y-1 pl-5">
          {cautions.map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
        {counts.warning + counts.unread > 0 && (
          <a href={`${self}?show=warning`} className="link block w-fit">
            {t('review.seeWarnings')}
          </a>
        )}
      </Notice>
    )
  );
}

function Summary({ here: { language }, review }: Props): ReactNode {
  const t = wordsOf(employerPay, language);
  const { totals, way, repeat, approval } = review;
  return (
    <Card>
      <SummaryList>
        <AmountRow label={t('facts.support', { count: totals.ready + totals.warning })}>
          {formatDollars(totals.amount)}
        </AmountRow>
        <AmountRow label={t('facts.fee')}>{formatDollars(review.fee)}</AmountRow>
        <AmountRow total label={wordsOf(remittances, language)('total')}>
          {formatDollars(review.total)}
        </AmountRow>
        <FactRow label={t('facts.payDate')}>{payDatesOf(totals, language)}</FactRow>
        <FactRow
          label={t('facts.way')}
          note={way.method === 'own-bank' && `${way.bank.bankName} · ${t(`plan.${way.bank.format}`)}`}
        >
          {way.method === 'debit' ? accountWords(language, way.account) : t(`method.${way.method}`)}
        </FactRow>
        {'dates' in way && (
          <FactRow label={t('facts.leaves')}>{formatDay(way.dates.settlesOn, language, 'weekday')}</FactRow>
        )}
        <FactRow label={t('facts.credited')}>{formatDay(review.creditedOn, language, 'weekday')}</FactRow>
        {repeat && (
          <FactRow
            label={t('facts.repeats')}
            note={repeat.payDays.map((day) => formatDay(day, language, 'short')).join(' · ')}
          >
            {ruleWords(language, repeat.rule)}
          </FactRow>
        )}
        {approval.state === 'approved' && <FactRow label={t('facts.approvedBy')}>{approval.by}</FactRow>}
      </SummaryList>
    </Card>
  );
}

function Decision({ here, review: { approval, way, terms, version, total } }: Props): ReactNode {
  const t = wordsOf(employerPay, here.language);
  const approving = 'youMayApprove' in approval;
  if (approving && !approval.youMayApprove) {
    return approval.state === 'asked' ? (
      <Notice announce tone="info" title={wordsOf(employerDraft, here.language)('state.asked')}>
        <p>{t('review.askedText')}</p>
      </Notice>
    ) : (
      <Notice tone="info" title={t('review.needed')}>
        {here.may('prepare') && (
          <ActionButton look="primary" action={askApproval}>
            {t('review.ask')}
          </ActionButton>
        )}
      </Notice>
    );
  }
  return (
    <ActionForm action={confirm} hidden={approving ? { terms, version } : { terms }}>
      {way.method === 'debit' && <Quotation>{way.authorization}</Quotation>}
      {approving && <p className="font-bold">{t('review.approving')}</p>}
      <Submit>{t(`review.${way.method}`, { total: formatDollars(total) })}</Submit>
    </ActionForm>
  );
}

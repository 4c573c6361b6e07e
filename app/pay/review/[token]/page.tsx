import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { PaymentAmounts } from '@/components/payments/amounts';
import { Assurance } from '@/components/payments/assurance';
import { ChangeLink } from '@/components/payments/change-link';
import { HowAndWhen } from '@/components/payments/how-and-when';
import { PaySteps } from '@/components/payments/steps';
import { ChangedWarning, NextMonthWarning } from '@/components/payments/warnings';
import { FactRow } from '@/components/summary-list';
import { formatDollars } from '@/lib/base/money';
import { today } from '@/lib/domain/business-days';
import { guestState } from '@/lib/domain/guests/pay';
import { translator } from '@/lib/messages';
import { guest } from '@/lib/messages/guest';
import { wordsOf } from '@/lib/messages/words';
import { confirm } from '../../actions';

export default async function GuestReviewPage(props: RouteProps<'token'>): Promise<ReactNode> {
  const { ctx, language, href } = await visit();
  const t = wordsOf(guest, language);
  const pay = translator(language, 'pay');
  const { token } = await props.params;
  const found = await guestState(ctx, token);
  if (found.state === 'not-found') notFound();
  if (found.state === 'confirmed') redirect(href(`/pay/done/${token}`));
  const change = href(`/pay?from=${token}`);
  if (found.state !== 'ready') {
    return (
      <SitePage title={t('lapsed')}>
        <Heading lead={t('lapsedText')}>{t('lapsed')}</Heading>
        <ButtonLink href={change}>{translator(language, 'tracking')('ended.startAgain')}</ButtonLink>
      </SitePage>
    );
  }

  const { review, unanswered } = found;
  return (
    <SitePage title={pay('review.title')}>
      <PaySteps language={language} at="review" />
      <Heading lead={pay('notYet')}>{pay('review.title')}</Heading>
      {(await queryOf(props)).changed && <ChangedWarning language={language} />}
      {unanswered && (
        <Notice tone="warn" title={t('unanswered')}>
          <p>{t('unansweredText', { amount: formatDollars(review.amount) })}</p>
        </Notice>
      )}
      {review.repeats && (
        <Notice tone="warn" title={pay('review.repeats')}>
          <p>{t('repeats', { amount: formatDollars(review.repeats.amount) })}</p>
        </Notice>
      )}
      {review.nextMonth && <NextMonthWarning language={language} creditedOn={review.creditedOn} today={today(ctx)} />}
      <Card title={pay('review.amounts')} aside={<ChangeLink language={language} href={change} what="Amounts" />}>
        <PaymentAmounts language={language} payment={{ ...review, lines: [review] }} feeFor="card" />
        <p className="text-sm text-muted">{t('split')}</p>
      </Card>
      <Card title={pay('review.how')} aside={<ChangeLink language={language} href={change} what="Way" />}>
        <HowAndWhen language={language} debit={null} creditedOn={review.creditedOn}>
          <FactRow label={t('paidBy')}>{t(review.paidBy)}</FactRow>
          {review.email && <FactRow label={t('receiptTo')}>{review.email}</FactRow>}
        </HowAndWhen>
      </Card>
      <Assurance>{pay('review.cardNext')}</Assurance>
      <Form action={confirm} problemTitle={translator(language, 'site')('problemTitle')}>
        <input type="hidden" name="token" value={token} />
        <input type="hidden" name="terms" value={review.terms} />
        <Submit>
          {pay('review.confirmCard', { total: formatDollars(review.total), again: review.repeats ? 'yes' : 'no' })}
        </Submit>
      </Form>
    </SitePage>
  );
}

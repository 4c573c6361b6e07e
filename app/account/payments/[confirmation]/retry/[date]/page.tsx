import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import type { RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { Card } from '@/components/card';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { PaySteps } from '@/components/payments/steps';
import { Quotation } from '@/components/notice';
import { PaymentAmounts } from '@/components/payments/amounts';
import { HowAndWhen } from '@/components/payments/how-and-when';
import { NextMonthWarning } from '@/components/payments/warnings';
import { startOfMonth } from '@/lib/base/day';
import { formatDollars } from '@/lib/base/money';
import { today } from '@/lib/domain/business-days';
import { translator } from '@/lib/messages';
import { consentToRetry } from '../actions';
import { openOffer } from '../offer';

export default async function RetryConsentPage(props: RouteProps<'confirmation' | 'date'>): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, language, href } = here;
  const t = translator(language, 'tracking');
  const pay = translator(language, 'pay');
  const { confirmation, date } = await props.params;
  const { payment, offer } = await openOffer(here, confirmation);
  const datePage = href(`/account/payments/${confirmation}/retry?${new URLSearchParams({ date })}`);
  const choice = offer.choices.find((each) => each.settlesOn === date) ?? redirect(datePage);
  const change = (
    <a href={datePage} className="link text-sm print:hidden">
      {t('retry.changeDate')}
    </a>
  );

  return (
    <SitePage title={t('retry.reviewTitle')} section="payments">
      <PaySteps language={language} at="review" />
      <Heading lead={pay('notYet')}>{t('retry.reviewTitle')}</Heading>
      {startOfMonth(choice.creditedOn) > today(ctx) && (
        <NextMonthWarning language={language} creditedOn={choice.creditedOn} today={today(ctx)} />
      )}
      <Card title={pay('review.amounts')}>
        <PaymentAmounts language={language} payment={payment} feeFor="debit" />
      </Card>
      <Card title={pay('review.how')} aside={change}>
        <HowAndWhen language={language} debit={{ ...choice, account: offer.account }} creditedOn={choice.creditedOn} />
      </Card>
      <Card title={pay('review.authorization')}>
        <Quotation>{choice.authorization}</Quotation>
      </Card>
      <Form action={consentToRetry} problemTitle={translator(language, 'site')('problemTitle')}>
        <input type="hidden" name="confirmation" value={confirmation} />
        <input type="hidden" name="date" value={choice.settlesOn} />
        <Submit>{t('retry.confirm', { amount: formatDollars(offer.total) })}</Submit>
      </Form>
    </SitePage>
  );
}

import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { CheckboxField } from '@/components/form/fields';
import { Form, Submit } from '@/components/form/form';
import { Heading } from '@/components/heading';
import { Notice, Quotation } from '@/components/notice';
import { PaymentAmounts } from '@/components/payments/amounts';
import { Assurance } from '@/components/payments/assurance';
import { ChangeLink } from '@/components/payments/change-link';
import { HowAndWhen } from '@/components/payments/how-and-when';
import { problemMessage } from '@/components/payments/problems';
import { PaySteps } from '@/components/payments/steps';
import { ChangedWarning, NextMonthWarning } from '@/components/payments/warnings';
import { formatDollars, ZERO } from '@/lib/base/money';
import { today } from '@/lib/domain/business-days';
import { beyondOwed, billsOf } from '@/lib/domain/cases/bills';
import { translator } from '@/lib/messages';
import { openDraft } from '../drafts';
import { confirmPayment } from './actions';
import { ComingWarning, RepeatWarning, SlowAccount } from './notices';

export default async function ReviewPage(props: RouteProps<'draft'>): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, actor, language, href } = here;
  const t = translator(language, 'pay');
  const found = await openDraft(here, (await props.params).draft);
  const { id, method } = found.draft;
  if (found.state === 'needs-account') redirect(href(`/account/pay/${id}/bank`));
  const change = href(`/account/pay?from=${id}`);

  if (found.state === 'invalid') {
    return (
      <SitePage title={t('review.invalid')} section="pay">
        <Heading lead={`${problemMessage(language, found)}. ${t('review.invalidText')}`}>{t('review.invalid')}</Heading>
        <ButtonLink href={change}>{t('review.fix')}</ButtonLink>
      </SitePage>
    );
  }

  const { review } = found;
  // The warning of a repeat already explains an amount that is no longer owed.
  const extra = review.repeats ? ZERO : beyondOwed((await billsOf(ctx, actor)).orders, found.draft.lines);
  const button = { total: formatDollars(review.total), again: review.repeats ? 'yes' : 'no' };
  return (
    <SitePage title={t('review.title')} section="pay">
      <PaySteps language={language} at="review" />
      <Heading lead={t('notYet')}>{t('review.title')}</Heading>
      {(await queryOf(props)).changed && <ChangedWarning language={language} />}
      {review.repeats && <RepeatWarning here={here} earlier={review.repeats} />}
      {extra > 0 && (
        <Notice tone="warn" title={t('review.extra')}>
          <p>{t('review.extraText', { amount: formatDollars(extra) })}</p>
        </Notice>
      )}
      {review.coming && <ComingWarning here={here} coming={review.coming} />}
      {review.nextMonth && <NextMonthWarning language={language} creditedOn={review.creditedOn} today={today(ctx)} />}
      {review.debit?.validating && <SlowAccount here={here} review={review} draftId={id} />}
      <Card title={t('review.amounts')} aside={<ChangeLink language={language} href={change} what="Amounts" />}>
        <PaymentAmounts language={language} payment={review} feeFor={method} />
      </Card>
      <Card title={t('review.how')} aside={<ChangeLink language={language} href={`${change}#way`} what="Way" />}>
        <HowAndWhen
          language={language}
          debit={review.debit}
          savedCard={review.savedCard}
          creditedOn={review.creditedOn}
        />
      </Card>
      {review.debit ? (
        <Card title={t('review.authorization')}>
          <Quotation>{review.debit.authorization}</Quotation>
        </Card>
      ) : (
        <Assurance>{t(review.savedCard ? 'review.savedNext' : 'review.cardNext')}</Assurance>
      )}
      <Form action={confirmPayment} problemTitle={translator(language, 'site')('problemTitle')}>
        <input type="hidden" name="draft" value={id} />
        <input type="hidden" name="terms" value={review.terms} />
        {!review.debit && !review.savedCard && (
          <CheckboxField
            name="saveCard"
            label={<span className="font-bold">{t('review.saveCard')}</span>}
            hint={t('review.saveCardHint')}
          />
        )}
        <Submit>{t(review.debit ? 'review.confirmDebit' : 'review.confirmCard', button)}</Submit>
      </Form>
    </SitePage>
  );
}

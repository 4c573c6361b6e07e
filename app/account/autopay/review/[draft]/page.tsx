import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import { RepeatWarning } from '@/app/account/pay/[draft]/notices';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Form, Submit } from '@/components/form/form';
import { BackLink, Heading } from '@/components/heading';
import { Notice } from '@/components/notice';
import { PaymentAmounts } from '@/components/payments/amounts';
import { ChangedWarning } from '@/components/payments/warnings';
import { formatDollars } from '@/lib/base/money';
import { methodOf } from '@/lib/domain/autopay/amounts';
import { termsState } from '@/lib/domain/autopay/setup';
import { today } from '@/lib/domain/business-days';
import { translator } from '@/lib/messages';
import { autopay } from '@/lib/messages/autopay';
import { formatDay } from '@/lib/messages/dates';
import { wordsOf } from '@/lib/messages/words';
import { authorize } from '../../actions';
import { Authorization, NextDates, TermsList } from '../../parts';
import { errorOf } from '../../words';

export default async function AutopayReviewPage(props: RouteProps<'draft'>): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, actor, language, href } = here;
  const t = wordsOf(autopay, language);
  const pay = translator(language, 'pay');
  const found = await termsState(ctx, actor, (await props.params).draft, language);
  if (found.state === 'not-found') notFound();
  if (found.state === 'authorized') redirect(href(`/account/autopay/${found.autopayId}`));
  const { draft } = found;
  const { changed, remove } = await queryOf(props);
  const back = href(`/account/autopay/new?${new URLSearchParams({ from: draft.id, ...(remove && { remove }) })}`);

  if (found.state === 'invalid') {
    return (
      <SitePage title={pay('review.invalid')}>
        <Heading lead={`${errorOf(here, found, []).message}. ${pay('review.invalidText')}`}>
          {pay('review.invalid')}
        </Heading>
        <ButtonLink href={found.problem === 'ended' ? href('/account/autopay') : back}>{pay('review.fix')}</ButtonLink>
      </SitePage>
    );
  }

  const { review } = found;
  const late = review.next.find((date) => date.nextMonth && date.total > 0 && !date.skipped);
  return (
    <SitePage title={t('review.title')}>
      <BackLink href={back}>{pay('back')}</BackLink>
      <Heading lead={t('form.notYet')}>{t('review.title')}</Heading>
      {changed && <ChangedWarning language={language} />}
      {review.overlaps !== null && (
        <Notice tone="warn" title={t('review.overlaps')}>
          <p>{t('review.overlapsText')}</p>
          <a href={href(`/account/autopay/${review.overlaps}`)} className="link inline-block">
            {t('review.seeOther')}
          </a>
        </Notice>
      )}
      {review.repeats && <RepeatWarning here={here} earlier={review.repeats} />}
      {review.stillOwed > 0 && (
        <Notice tone="info" title={t('review.short')}>
          <p>
            {t('review.shortText', {
              amount: formatDollars(review.stillOwed),
              month: formatDay(today(ctx), language, 'monthName'),
            })}
          </p>
        </Notice>
      )}
      {late && (
        <Notice tone="warn" title={t('review.nextMonth')}>
          <p>
            {t('review.nextMonthText', {
              date: formatDay(late.dueOn, language, 'monthDay'),
              credited: formatDay(late.creditedOn, language, 'monthDay'),
            })}
          </p>
        </Notice>
      )}
      <Card
        title={pay('review.how')}
        aside={
          <a href={back} className="link text-sm">
            {pay('review.change')}
          </a>
        }
      >
        <TermsList language={language} terms={draft} method={review.method} />
      </Card>
      <Card title={t(draft.rule ? 'review.each' : 'review.only', { basis: draft.basis })}>
        <PaymentAmounts language={language} payment={review} feeFor={methodOf(draft)} />
      </Card>
      <NextDates here={here} terms={draft} dates={review.next} />
      <Card title={pay('review.authorization')}>
        <Authorization text={review.authorization} />
      </Card>
      <Form action={authorize} problemTitle={translator(language, 'site')('problemTitle')}>
        <input type="hidden" name="draft" value={draft.id} />
        <input type="hidden" name="terms" value={review.terms} />
        <input type="hidden" name="remove" value={remove ?? ''} />
        <Submit>
          {t(draft.autopayId ? 'review.confirmChange' : draft.rule ? 'review.confirm' : 'review.confirmOnce')}
        </Submit>
      </Form>
    </SitePage>
  );
}

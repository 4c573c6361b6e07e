import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { SitePage } from '@/app/_lib/site-page';
import { visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';
import { Form, Submit } from '@/components/form/form';
import { Notice } from '@/components/notice';
import { PaymentAmounts } from '@/components/payments/amounts';
import { Headline } from '@/components/payments/headline';
import { StatusTag } from '@/components/payments/payment-list';
import { Progress } from '@/components/payments/payment-timeline';
import { PaySteps } from '@/components/payments/steps';
import { Unfinished } from '@/components/payments/unfinished';
import { FactRow, SummaryList } from '@/components/summary-list';
import { formatConfirmation } from '@/lib/base/identifiers';
import { formatDollars } from '@/lib/base/money';
import { trackingPath } from '@/lib/domain/guests/notices';
import { trackGuestPayment } from '@/lib/domain/guests/pay';
import { translator } from '@/lib/messages';
import { formatMoment } from '@/lib/messages/dates';
import { guest } from '@/lib/messages/guest';
import { wordsOf } from '@/lib/messages/words';
import { cancel } from './actions';

/** A guest's payment: its confirmation, which links to its tracking page, or that page. */
export async function GuestPayment({
  token,
  as,
}: {
  token: string;
  as: 'confirmation' | 'tracking';
}): Promise<ReactNode> {
  const { ctx, language, href, path } = await visit();
  const t = wordsOf(guest, language);
  const words = translator(language, 'tracking');
  const { payment, card } = (await trackGuestPayment(ctx, token)) ?? notFound();
  const { status, ended, lastFour } = payment;
  const title = words(`headline.${status}`, { amount: formatDollars(payment.total) });
  const stands = !ended && status !== 'unfinished';
  const trackAt = href(trackingPath(token));

  return (
    <SitePage title={title}>
      {stands && as === 'confirmation' && <PaySteps language={language} at="done" />}
      <Headline
        language={language}
        email={as === 'confirmation' ? payment.email : null}
        payment={payment}
        title={title}
      />
      {status === 'unfinished' && (
        <Unfinished language={language} page={href(path)} card={card} email={payment.email}>
          <Form action={cancel} problemTitle={translator(language, 'site')('problemTitle')}>
            <input type="hidden" name="token" value={token} />
            <Submit look="small">{words('cancel.link')}</Submit>
          </Form>
        </Unfinished>
      )}
      {ended && (
        <Notice
          tone={status === 'cancelled' ? 'plain' : 'bad'}
          title={translator(language, 'payments')(`why.${ended.why}`)}
        >
          <p>{words(status === 'returned' ? 'ended.goneBack' : 'ended.notTaken')}</p>
          <ButtonLink href={href(`/pay?from=${token}`)}>{words('ended.startAgain')}</ButtonLink>
        </Notice>
      )}
      {!ended && !card?.cardPage && as === 'confirmation' && (
        <Card title={t('keep')}>
          <p className="text-muted">{t('keepText')}</p>
          <p className="rounded-xl bg-accent-wash p-3 text-sm break-all select-all">{ctx.settings.url + trackAt}</p>
          {stands && <ButtonLink href={trackAt}>{t('track')}</ButtonLink>}
        </Card>
      )}
      {as === 'tracking' && <Progress language={language} payment={payment} />}
      <Card title={words('details')} aside={<StatusTag language={language} status={status} />}>
        <PaymentAmounts language={language} payment={{ ...payment, lines: [payment] }} feeFor="card" />
        <hr className="border-t-2 border-ink" />
        <SummaryList>
          {lastFour && (
            <FactRow label={words('paidWith')}>{translator(language, 'notices')('card', { lastFour })}</FactRow>
          )}
          <FactRow label={words('made')}>{formatMoment(payment.createdAt, ctx.policy.timeZone, language)}</FactRow>
          {!stands && (
            <FactRow label={translator(language, 'payments')('confirmation')}>
              {formatConfirmation(payment.confirmation)}
            </FactRow>
          )}
        </SummaryList>
      </Card>
    </SitePage>
  );
}

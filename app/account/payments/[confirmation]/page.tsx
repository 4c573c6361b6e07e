import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { parentVisit, type SignedIn } from '@/app/_lib/auth';
import { queryOf, type RouteProps } from '@/app/_lib/route';
import { SitePage } from '@/app/_lib/site-page';
import type { Visit } from '@/app/_lib/visit';
import { Actions, ButtonLink } from '@/components/button';
import { Notice } from '@/components/notice';
import { Headline } from '@/components/payments/headline';
import { Progress } from '@/components/payments/payment-timeline';
import { Unfinished } from '@/components/payments/unfinished';
import type { Day } from '@/lib/base/day';
import { formatDollars } from '@/lib/base/money';
import { preferencesOf } from '@/lib/domain/notices/preferences';
import { refreshCardPayment } from '@/lib/domain/payments/manage';
import { trackPayment, type PlainStatus } from '@/lib/domain/payments/tracking';
import { translator } from '@/lib/messages';
import { formatDay, formatTime } from '@/lib/messages/dates';
import { Details } from './details';
import { Ended } from './ended';

const RECEIPT_IS_NEW: PlainStatus[] = ['unfinished', 'authorized', 'received'];

/** A payment's confirmation, its receipt and its tracking page. */
export default async function PaymentPage(props: RouteProps<'confirmation'>): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, actor, language, href, phone } = here;
  const t = translator(language, 'tracking');
  const { confirmation } = await props.params;
  const card = await refreshCardPayment(ctx, actor, confirmation);
  const payment = (await trackPayment(ctx, actor, confirmation)) ?? notFound();
  const { status, ended, cancellableUntil } = payment;
  const title = t(`headline.${status}`, { amount: formatDollars(payment.total) });
  const page = href(`/account/payments/${confirmation}`);
  const email = payment.madeHere && RECEIPT_IS_NEW.includes(status) ? await receiptAddress(here) : null;
  const tooLate = (await queryOf(props)).late && !ended && !cancellableUntil && status !== 'unfinished';

  return (
    <SitePage title={title} section="payments">
      {tooLate && (
        <Notice tone="warn" announce title={t('cancel.refused')}>
          <p>{t('cancel.refusedText', { phone })}</p>
        </Notice>
      )}
      <Headline language={language} email={email} payment={payment} title={title} />
      {status === 'unfinished' && (
        <Unfinished language={language} page={page} card={card} email={email}>
          <a href={`${page}/cancel`} className="link">
            {t('cancel.link')}
          </a>
        </Unfinished>
      )}
      {ended && <Ended here={here} payment={payment} why={ended.why} />}
      {cancellableUntil && <CancelOffer here={here} page={page} until={cancellableUntil} />}
      <Progress language={language} payment={payment} />
      <Details here={here} payment={payment} />
      <Actions>
        <ButtonLink look={ended || status === 'unfinished' ? 'secondary' : 'primary'} href={href('/account')}>
          {t('toAccount')}
        </ButtonLink>
        {!ended && status !== 'unfinished' && (
          <a href={`${page}/receipt.pdf`} className="link">
            {t('download')}
          </a>
        )}
      </Actions>
    </SitePage>
  );
}

/** Null when no receipt is emailed, so that none is promised. */
async function receiptAddress({ ctx, actor, email, session }: Visit & SignedIn): Promise<string | null> {
  const preferences = await preferencesOf(ctx, actor, ['paying']);
  return session.emailVerified && preferences.some((each) => each.topic === 'receipt' && each.email) ? email : null;
}

function CancelOffer({ here: { ctx, language }, page, until }: { here: Visit; page: string; until: Day }): ReactNode {
  const t = translator(language, 'tracking');
  const cutoff = formatTime(ctx.policy.cutoff, until, ctx.policy.timeZone, language);
  return (
    <p className="text-center text-muted print:hidden">
      {t('cancel.until', { cutoff, date: formatDay(until, language, 'weekday') })}{' '}
      <a href={`${page}/cancel`} className="link inline-block">
        {t('cancel.link')}
      </a>
    </p>
  );
}

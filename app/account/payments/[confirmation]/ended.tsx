import type { ReactNode } from 'react';
import type { SignedIn } from '@/app/_lib/auth';
import type { Visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { Section } from '@/components/card';
import { LinkList, TopicRow } from '@/components/link-list';
import { Notice } from '@/components/notice';
import { accountWords, feeWords } from '@/components/payments/words';
import type { Day } from '@/lib/base/day';
import { afterReturn, type RetryOffer } from '@/lib/domain/ach/retries';
import type { Explanation } from '@/lib/domain/payments/explanations';
import { waysToPay } from '@/lib/domain/payments/options';
import type { TrackedPayment } from '@/lib/domain/payments/tracking';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';

interface Props {
  here: Visit & SignedIn;
  payment: TrackedPayment;
}

/** Why a payment ended, whether money was taken, and what to do next. */
export async function Ended({ here, payment, why }: Props & { why: Explanation }): Promise<ReactNode> {
  const { ctx, actor, language, href } = here;
  const { status, confirmation } = payment;
  const t = translator(language, 'tracking');
  const { followedBy, retry } = await afterReturn(ctx, actor, confirmation, language);
  const stillOpen = payment.madeHere && !followedBy;
  return (
    <>
      <Notice tone={status === 'cancelled' ? 'plain' : 'bad'} title={translator(language, 'payments')(`why.${why}`)}>
        <p>
          {t(status === 'returned' ? 'ended.goneBack' : 'ended.notTaken')} {t('ended.notCounted')}
        </p>
        {followedBy && (
          <p>
            {t('ended.followed')}{' '}
            <a href={href(`/account/payments/${followedBy}`)} className="link">
              {t('ended.seeFollowing')}
            </a>
          </p>
        )}
      </Notice>
      {stillOpen && status === 'cancelled' && (
        <ButtonLink href={href('/account/pay')}>{t('ended.startAgain')}</ButtonLink>
      )}
      {stillOpen && status !== 'cancelled' && <Offers here={here} payment={payment} retry={retry} />}
    </>
  );
}

async function Offers({ here, payment, retry }: Props & { retry: RetryOffer | null }): Promise<ReactNode> {
  const { ctx, actor, language, href, phone } = here;
  const { confirmation, method, lastFour } = payment;
  const t = translator(language, 'tracking');
  const pay = translator(language, 'pay');
  const { card, bank } = await waysToPay(ctx, actor);
  const terms = (fee: typeof card.fee, on: Day): string =>
    `${feeWords(language, fee)}. ${pay('start.credited', { date: formatDay(on, language, 'weekday') })}.`;
  const again = (way: string | number): string => href(`/account/pay?again=${confirmation}&way=${way}`);
  // A saved account needs no check, so it is days faster than a new one.
  const saved = bank.barred ? undefined : bank.accounts.find((each) => method === 'card' || each.lastFour !== lastFour);
  return (
    <Section title={t('ended.next')}>
      <LinkList>
        <TopicRow icon="card" href={again('card')} title={t('ended.byCard')}>
          {terms(card.fee, card.creditedOn)}
        </TopicRow>
        {!bank.barred && (
          <TopicRow
            icon="bank"
            href={again(saved?.id ?? 'new')}
            title={t(method === 'card' ? 'ended.byBank' : 'ended.otherAccount')}
          >
            {saved && `${accountWords(language, saved)}. `}
            {terms(bank.fee, saved?.creditedOn ?? bank.newAccountCreditedOn)}
          </TopicRow>
        )}
        {retry && (
          <TopicRow icon="calendar" href={href(`/account/payments/${confirmation}/retry`)} title={t('ended.retry')}>
            {t('ended.retryText', { date: formatDay(retry.lapsesOn, language, 'long') })}
          </TopicRow>
        )}
      </LinkList>
      {bank.barred && (
        <p className="text-muted">
          {pay('start.cardsOnly')} {pay(`start.${bank.barred}`, { phone })}
        </p>
      )}
    </Section>
  );
}

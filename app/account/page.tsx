import type { ReactNode } from 'react';
import { parentVisit } from '@/app/_lib/auth';
import { partsOf } from '@/app/_lib/sections';
import { SitePage } from '@/app/_lib/site-page';
import { Section } from '@/components/card';
import { Heading } from '@/components/heading';
import { PaymentList } from '@/components/payments/payment-list';
import { displayName } from '@/lib/base/names';
import { reportsToPayer } from '@/lib/domain/activity/reports';
import { isLive } from '@/lib/domain/autopay/autopay';
import { listAutopays } from '@/lib/domain/autopay/outlook';
import { billsOf } from '@/lib/domain/cases/bills';
import { profileOf } from '@/lib/domain/cases/people';
import { recentPayments } from '@/lib/domain/payments/attention';
import { entriesOf } from '@/lib/domain/records/history';
import { translator } from '@/lib/messages';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { Attention } from './attention';
import { AutopayTrouble } from './autopay/parts';
import { AutopaySummary } from './autopay/summary';
import { Balance } from './balance';
import { Invoice } from './invoice';
import { PayeeOverview } from './received/overview';

const RECENT = 5;

export default async function AccountPage(): Promise<ReactNode> {
  const { ctx, actor, language } = await parentVisit();
  const t = translator(language, 'account');
  const [profile, { pays, receives }] = await Promise.all([profileOf(ctx, actor), partsOf(ctx, actor)]);
  return (
    <SitePage title={t('title')} width="wide" section="overview">
      <div className="mb-5 flex flex-wrap items-baseline justify-between gap-x-6">
        <Heading>{t('hello', { name: displayName(profile.firstName) })}</Heading>
        <p className="text-sm text-muted">{t('participant', { number: profile.participantId })}</p>
      </div>
      {receives && <PayeeOverview />}
      {(pays || !receives) && <PayerOverview />}
    </SitePage>
  );
}

async function PayerOverview(): Promise<ReactNode> {
  const here = await parentVisit();
  const { ctx, actor, language, href } = here;
  const t = translator(language, 'account');
  // First, because it may find that a card payment has been made.
  const { payments, needAttention } = await recentPayments(ctx, actor);
  const [bills, reports, allAutopays] = await Promise.all([
    billsOf(ctx, actor),
    reportsToPayer(ctx, actor),
    listAutopays(ctx, actor),
  ]);
  const autopays = allAutopays.filter(isLive);
  const billed = bills.orders.some((order) => order.bill);
  const entries = entriesOf(payments, reports).slice(0, RECENT);
  const words = wordsOf(records, language);
  const aside = (path: string, label: string): ReactNode => (
    <a href={href(path)} className="link inline-block text-sm print:hidden">
      {label}
    </a>
  );

  return (
    <>
      {needAttention.map((payment) => (
        <Attention key={payment.confirmation} here={here} payment={payment} />
      ))}
      {autopays.map((view) => view.status === 'active' && <AutopayTrouble key={view.id} here={here} view={view} />)}
      <Balance here={here} bills={bills} autopays={autopays} />
      <div className="grid grid-cols-1 gap-8 pt-2 lg:grid-cols-[3fr_2fr]">
        {bills.orders.length > 0 && (
          <Section
            title={t(billed ? 'bill.heading' : 'bill.orders', { count: bills.orders.length })}
            aside={billed && aside('/account/bills', words('bills.all'))}
          >
            {bills.orders.map((order) => (
              <Invoice key={order.orderId} here={here} order={order} />
            ))}
          </Section>
        )}
        <div className="space-y-8">
          <Section
            title={t('history.recent')}
            aside={entries.length > 0 && aside('/account/payments', t('history.all'))}
          >
            <PaymentList language={language} entries={entries} />
            {aside('/account/requests/new', words('missing'))}
          </Section>
          {(autopays.length > 0 || bills.orders.some((order) => !order.withheld)) && (
            <AutopaySummary here={here} live={autopays} />
          )}
        </div>
      </div>
    </>
  );
}

import type { ReactNode } from 'react';
import type { Visit } from '@/app/_lib/visit';
import { ButtonLink } from '@/components/button';
import { CARD } from '@/components/card';
import { Icon, IconBadge } from '@/components/icon';
import { formatDollars, sum } from '@/lib/base/money';
import { automaticBy, type AutopayView } from '@/lib/domain/autopay/outlook';
import { today } from '@/lib/domain/business-days';
import type { Bills } from '@/lib/domain/cases/bills';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';

interface Props {
  here: Visit;
  bills: Bills;
  autopays: AutopayView[];
}

/** A longer amount than "$99,999.99" does not fit a phone at the largest size. */
const LONGEST_DISPLAYED = 10;

/** What is left to pay and by when, or why there is nothing. */
export function Balance({ here, bills, autopays }: Props): ReactNode {
  const { ctx, language, href, phone } = here;
  const t = translator(language, 'account');
  const { orders, leftToPay, dueOn } = bills;
  const billed = orders.flatMap((order) => order.bill ?? []);
  const behind = billed.filter((bill) => bill.arrears > 0);
  const pastDue =
    behind[0] &&
    t('balance.pastDue', {
      amount: formatDollars(sum(behind.map((bill) => bill.arrears))),
      date: formatDay(behind[0].arrearsAsOf, language, 'monthDay'),
    });

  if (dueOn) {
    const amount = formatDollars(leftToPay);
    const size = amount.length > LONGEST_DISPLAYED ? 'text-title' : 'text-display';
    const automatic = automaticBy(autopays, dueOn);
    return (
      <section className="spotlight flex flex-wrap items-center justify-between gap-x-10 gap-y-6 rounded-3xl p-6 sm:p-10">
        <div>
          <h2 className="font-bold text-accent-pale">{t('balance.left')}</h2>
          <p className={`my-2 font-heavy tabular-nums ${size}`}>{amount}</p>
          <p className="font-bold sm:text-lg">
            {t(dueOn < today(ctx) ? 'balance.overdue' : 'balance.due', { date: formatDay(dueOn, language, 'weekday') })}
          </p>
          {pastDue && <p className="mt-1 text-sm text-accent-pale">{pastDue}</p>}
          {automatic && (
            <p className="mt-4 flex gap-2 font-bold">
              <Icon name="calendar" className="size-6" />
              {t('balance.automatic', {
                amount: formatDollars(automatic.amount),
                count: automatic.count,
                date: formatDay(automatic.lastOn, language, 'monthDay'),
              })}
            </p>
          )}
        </div>
        <div className="grid max-sm:w-full print:hidden">
          <ButtonLink look="inverse" href={href('/account/pay')}>
            {t('balance.pay', { amount })}
            <Icon name="forward" />
          </ButtonLink>
          <p className="mt-3 text-center text-sm text-accent-pale">{t('balance.editable')}</p>
        </div>
      </section>
    );
  }

  const withheld = orders.some((order) => order.withheld);
  const title = billed[0]
    ? t('balance.paidUp', { month: formatDay(billed[0].month, language, 'monthName') })
    : t(withheld ? 'balance.withheld' : 'balance.noBill');
  const notes = [
    billed.some((bill) => bill.paidSince.some((line) => line.onItsWay)) && t('balance.onItsWay'),
    billed.length === 0 && withheld && t('balance.withheldText'),
    orders.length === 0 && t('balance.noOrders', { phone }),
    pastDue,
  ].filter(Boolean);
  return (
    <section className={`${CARD} flex gap-5 p-6 max-sm:flex-col sm:items-center sm:p-10`}>
      <IconBadge name={billed[0] ? 'done' : withheld ? 'work' : 'file'} />
      <div className="flex-1">
        <h2 className="text-2xl font-heavy tracking-tight">{title}</h2>
        {notes.length > 0 && <p className="mt-1 text-muted">{notes.join(' ')}</p>}
      </div>
      {orders.length > 0 && (
        <ButtonLink look={pastDue ? 'primary' : 'secondary'} href={href('/account/pay')}>
          {t('balance.extra')}
        </ButtonLink>
      )}
    </section>
  );
}

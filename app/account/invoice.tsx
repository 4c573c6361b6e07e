import type { ReactNode } from 'react';
import type { Visit } from '@/app/_lib/visit';
import { CARD } from '@/components/card';
import { AmountRow, SummaryList } from '@/components/summary-list';
import { Tag } from '@/components/tag';
import { formatPhone } from '@/lib/base/identifiers';
import { cents, formatDollars, subtract, sum } from '@/lib/base/money';
import { displayName } from '@/lib/base/names';
import { today } from '@/lib/domain/business-days';
import type { Bill, OwedOrder } from '@/lib/domain/cases/bills';
import { translator } from '@/lib/messages';
import { formatDay } from '@/lib/messages/dates';
import { records } from '@/lib/messages/records';
import { wordsOf } from '@/lib/messages/words';
import { billPath } from './bills/paper';
import { frequencyName, itemName } from './state-words';

interface Props {
  here: Visit;
  order: OwedOrder;
}

export function Invoice({ here, order }: Props): ReactNode {
  const t = translator(here.language, 'account');
  const { bill, nextBill, county } = order;
  return (
    <article className={`${CARD} overflow-hidden`}>
      <div className="p-5 sm:p-7">
        <div className="mb-5 flex flex-wrap items-start justify-between gap-x-4 gap-y-2 border-b-2 border-ink pb-4">
          <div>
            <h3 className="text-lg font-heavy">{t('bill.order', { number: order.orderNumber })}</h3>
            <p className="text-sm text-muted">
              {t('bill.case', { number: order.caseNumber })}
              {county && ` · ${t('bill.county', { name: displayName(county.name) })}`}
            </p>
          </div>
          <Standing here={here} order={order} />
        </div>
        {bill ? <Charges here={here} bill={bill} /> : <p>{t(order.withheld ? 'bill.withheld' : 'bill.none')}</p>}
      </div>
      {(bill || nextBill || county?.phone) && (
        <div className="space-y-4 border-t border-line bg-canvas/60 p-5 text-sm sm:px-7">
          {(bill || nextBill) && <OtherMonths here={here} order={order} />}
          {bill && (
            <a href={here.href(billPath(order.orderId, bill.month))} className="link inline-block print:hidden">
              {wordsOf(records, here.language)('bills.download', {
                month: formatDay(bill.month, here.language, 'monthName'),
              })}
            </a>
          )}
          {county?.phone && (
            <p className="text-muted">
              {t('bill.questions', { phone: formatPhone(county.phone).replace(' ', '\u00a0') })}
            </p>
          )}
        </div>
      )}
    </article>
  );
}

function Standing({ here: { ctx, language }, order: { bill, withheld } }: Props): ReactNode {
  const t = translator(language, 'account');
  if (!bill) return <Tag tone="plain">{t(withheld ? 'bill.withheldTag' : 'bill.noneTag')}</Tag>;
  if (bill.leftToPay === 0) {
    const onItsWay = bill.paidSince.some((line) => line.onItsWay);
    return <Tag tone={onItsWay ? 'info' : 'good'}>{t(onItsWay ? 'bill.onItsWay' : 'bill.paidUp')}</Tag>;
  }
  const late = bill.dueOn < today(ctx);
  const date = formatDay(bill.dueOn, language, 'monthDay');
  return <Tag tone={late ? 'bad' : 'info'}>{t(late ? 'bill.overdue' : 'bill.due', { date })}</Tag>;
}

function Charges({ here: { language }, bill }: { here: Visit; bill: Bill }): ReactNode {
  const t = translator(language, 'account');
  const month = formatDay(bill.month, language, 'monthName');
  // The state's record has room for only some of an order's items.
  const rest = subtract(bill.monthly, sum(bill.items.map((item) => item.monthly)));
  return (
    <SummaryList>
      {bill.items.map((item, index) => (
        <AmountRow
          key={index}
          label={itemName(language, item)}
          note={
            item.amount !== item.monthly &&
            t('bill.rate', { amount: formatDollars(item.amount), frequency: frequencyName(language, item.frequency) })
          }
        >
          {formatDollars(item.monthly)}
        </AmountRow>
      ))}
      {rest !== 0 && <AmountRow label={t('bill.rest')}>{formatDollars(rest)}</AmountRow>}
      {bill.paid > 0 && (
        <>
          <AmountRow label={<strong className="font-bold">{t('bill.total', { month })}</strong>}>
            {formatDollars(bill.monthly)}
          </AmountRow>
          <AmountRow label={t('bill.paid')}>{formatDollars(cents(-bill.paid))}</AmountRow>
        </>
      )}
      <AmountRow total label={bill.paid > 0 ? t('bill.left') : t('bill.total', { month })}>
        {formatDollars(bill.leftToPay)}
      </AmountRow>
    </SummaryList>
  );
}

function OtherMonths({ here: { language, href }, order: { bill, nextBill } }: Props): ReactNode {
  const t = translator(language, 'account');
  return (
    <SummaryList>
      {bill && (
        <AmountRow
          label={t(bill.arrears < 0 ? 'bill.credit' : 'bill.pastDue')}
          note={t('bill.asOf', { date: formatDay(bill.arrearsAsOf, language, 'long') })}
        >
          {formatDollars(cents(Math.abs(bill.arrears)))}
        </AmountRow>
      )}
      {bill?.paidSince.map((line) => (
        <AmountRow
          key={line.confirmation}
          label={
            <a href={href(`/account/payments/${line.confirmation}`)} className="link">
              {t('bill.paidSince', { date: formatDay(line.paidOn, language, 'monthDay') })}
            </a>
          }
          note={t(line.onItsWay ? 'bill.onItsWay' : 'bill.paidSinceNote')}
        >
          {formatDollars(line.amount)}
        </AmountRow>
      ))}
      {nextBill && (
        <AmountRow
          label={t('bill.next', { month: formatDay(nextBill.month, language, 'monthName') })}
          note={t('bill.nextDue', { date: formatDay(nextBill.dueOn, language, 'long') })}
        >
          {formatDollars(nextBill.monthly)}
        </AmountRow>
      )}
    </SummaryList>
  );
}
